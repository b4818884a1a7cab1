/** `ui`: joins the terminal launcher to a service of this binary, and to the code that starts entries. */
import { isatty } from "node:tty";
import { readEntry, startEntry } from "../desktop/applications/start.ts";
import { silenceStderr } from "../disk/log.ts";
import { asString } from "../formats/desktop-entry.ts";
import type { DesktopEntry } from "../protocol/values.ts";
import { startLauncher } from "../sdk/client.ts";
import { runUi } from "../ui/run.ts";
import type { Call } from "./arguments.ts";

/** More than a tall terminal shows at once. */
const MAX_ROWS = "100";

export async function openUi({ operand, service }: Call): Promise<void> {
  if (!isatty(0) || !isatty(1)) throw new Error("ui needs a terminal, as in: foot -e pop-launcher ui");
  silenceStderr();
  const launcher = startLauncher({
    command: process.execPath,
    args: [
      ...(Bun.isStandaloneExecutable ? [] : [Bun.main]),
      ...["--most-used", "--max-open", MAX_ROWS, "--max-search", MAX_ROWS],
      ...(service.pluginDirectories ?? []).map((folder) => `--plugin-dir=${folder}`),
    ],
    stderr: "ignore",
  });
  try {
    await runUi(launcher, { text: operand, launch });
  } finally {
    await launcher.exit();
  }
}

async function launch({ path, gpu_preference, action_name }: DesktopEntry): Promise<void> {
  const entry = readEntry(path);
  const action = entry
    .actions()
    .values()
    .find((group) => asString(group.get("Name")) === action_name);
  if (action_name !== null && !action) throw new Error(`${path} has no action "${action_name}"`);
  await startEntry(entry, { action, gpu: gpu_preference });
}
