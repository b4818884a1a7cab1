/** The managers that keep their history in a running program. None is started by our asking. */
import { callIfRunning, GPASTE_2, GPASTE_3, KLIPPER } from "#desktop/clipboard-services.ts";
import { findProgram } from "#process/processes.ts";
import { ownProcesses } from "#process/table.ts";
import { ask, MAX_SEARCHED_LENGTH, type Manager, parseList } from "./manager.ts";

/** Klipper lists an image as this sign and its size, and offers no way to copy it. */
const KLIPPER_IMAGE = "▨ ";

export const klipper: Manager = {
  name: "Klipper",
  async read() {
    const [texts] = (await callIfRunning(KLIPPER, "getClipboardHistoryMenu")) ?? [];
    return (texts as string[] | undefined)
      ?.filter((text) => !text.startsWith(KLIPPER_IMAGE))
      .map((text) => ({ text, copy: () => mustRun(callIfRunning(KLIPPER, "setClipboardContents", text)) }));
  },
};

export const gpaste: Manager = {
  name: "GPaste",
  async read() {
    for (const service of [GPASTE_2, GPASTE_3]) {
      const [items] = (await callIfRunning(service, "GetHistory")) ?? [];
      if (!items) continue;
      // A password is listed by its label, and only GPaste knows the rest.
      return (items as [uuid: string, text: string][]).map(([uuid, text]) => ({
        text,
        copy: () => mustRun(callIfRunning(service, "Select", uuid)),
      }));
    }
    return undefined;
  },
};

async function mustRun(call: Promise<unknown[] | undefined>): Promise<void> {
  if (!(await call)) throw new Error("The clipboard manager no longer runs");
}

/** In CopyQ's script language. An entry is known by a checksum, since every new one moves the others. */
const COPYQ_START = `
  tab(config("clipboard_tab") || tab()[0]);
  function contentOf(row) { var text = read(mimeText, row); return text.size() ? text : read("image/png", row); }
  function sumOf(content) { return str(sha256sum(content)); }
  var count = size();`;
const COPYQ_LIST = `${COPYQ_START}
  var entries = [];
  for (var row = 0; row < count; row++) {
    var text = read(mimeText, row);
    var content = text.size() ? text : contentOf(row);
    if (content.size()) entries.push([sumOf(content), text.size() ? str(text).slice(0, ${MAX_SEARCHED_LENGTH}) : "[Image]"]);
  }
  print(JSON.stringify(entries));`;
const COPYQ_SELECT = `${COPYQ_START}
  var wanted = str(input()), row = 0;
  while (row < count && sumOf(contentOf(row)) != wanted) row++;
  if (row < count) select(row); else print("gone");`;

export const copyq: Manager = {
  name: "CopyQ",
  async read() {
    const program = ["copyq", "com.github.hluk.copyq"].find((name) => findProgram(name));
    if (!program || (await ownProcesses("copyq")).length === 0) return undefined;
    const run = async (script: string, input?: string): Promise<string> =>
      String(await ask([program, "eval", "--", script], input));
    const entries = parseList(await run(COPYQ_LIST), "CopyQ's answer") as [sum: string, text: string][];
    return entries.map(([sum, text]) => ({
      text,
      async copy() {
        if ((await run(COPYQ_SELECT, sum)) === "gone") throw new Error("CopyQ no longer has this entry");
      },
    }));
  },
};
