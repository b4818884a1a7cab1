/** `doctor`: everything that could make a row go missing or an action fail. Starts no plugin. */

import { realpathSync } from "node:fs";
import { messageOf } from "../base/errors.ts";
import { locateSetting } from "../config/locate.ts";
import type { Settings } from "../config/schema.ts";
import { readSettings } from "../config/settings.ts";
import { applicationRoots } from "../desktop/applications/folders.ts";
import { scan } from "../desktop/applications/scan.ts";
import { copyingFinding } from "../desktop/clipboard.ts";
import { OPENERS } from "../desktop/opener.ts";
import { findTerminal } from "../desktop/terminal.ts";
import { logPath, silenceStderr } from "../disk/log.ts";
import { dataDirectories, programDirectories } from "../disk/paths.ts";
import { placeOf, Sources } from "../disk/sources.ts";
import { nearest } from "../formats/nearest.ts";
import { withoutPasswords } from "../formats/passwords.ts";
import { printable } from "../formats/text.ts";
import type { Builtin } from "../plugin/builtin.ts";
import { type Found, pluginDirectories } from "../plugin/discovery.ts";
import { errorsFrom, type Finding, toolFinding, warningsFrom } from "../plugin/finding.ts";
import { GROUPS } from "../plugin/switches.ts";
import { findProgram } from "../process/processes.ts";
import { historyPath, readHistory } from "../ranking/history/file.ts";
import { History } from "../ranking/history/history.ts";
import type { Call } from "./arguments.ts";
import { checkAliases } from "./check-aliases.ts";
import { checkEnvironment, checkShares } from "./check-environment.ts";
import { checkFolders } from "./check-folders.ts";
import { checkFrontend } from "./check-frontend.ts";
import { checkKeys } from "./check-keys.ts";
import { checkPlugin } from "./check-plugin.ts";
import { allPlugins } from "./plugins.ts";
import { styled } from "./print.ts";
import { asAtHome, checkProviders } from "./providers.ts";

const COLOURS = { ok: "green", warning: "yellow", error: "red" } as const;

export async function doctor(call: Call, builtins: readonly Builtin[]): Promise<number> {
  silenceStderr();
  const [settingSources, pluginSources] = [new Sources(), new Sources()];
  const settings = readSettings(settingSources);
  const plugins = await asAtHome(allPlugins(call, builtins, pluginSources));
  const directories = pluginDirectories(call.service.pluginDirectories);
  const enabled = plugins.filter(({ state }) => state === "enabled");
  const running = builtins.filter(({ id }) =>
    enabled.some((found) => found.id === id && found.kind === "builtin"),
  );
  const ofBuiltins = (await Promise.all(running.map((builtin) => builtin.diagnose?.() ?? []))).flat();
  const findings: Finding[] = [
    ...errorsFrom(settingSources.problems, "correct or remove that line; until then it is ignored"),
    ...checkListed("disabled", settings, plugins),
    ...checkListed("enabled", settings, plugins),
    ...(await checkAliases(settings, running)),
    ...errorsFrom(pluginSources.problems, "correct the file; until then what it defines is not loaded"),
    ...plugins.flatMap(checkPlugin),
    ...checkKeys(plugins),
    ...checkFolders(directories),
    ...(await checkShares([...directories, ...dataDirectories(), ...programDirectories()])),
    { level: "ok", message: `plugins: ${enabled.length} of ${plugins.length} are on` },
    ...(await checkProviders(plugins)),
    ...checkFrontend(enabled),
    ...(await checkApplications()),
    ...ofBuiltins,
    ...(ofBuiltins.some(({ message }) => message.startsWith("window source")) ? [] : [NO_WINDOWS]),
    toolFinding(
      "opening files and addresses",
      OPENERS.map(([program = ""]) => program),
      "xdg-utils",
    ),
    await copyingFinding(),
    await checkTerminal(settings),
    ...checkHistory(),
    ...checkPath(),
    ...checkEnvironment(),
    { level: "ok", message: `log: ${logPath}` },
  ];
  for (const { level, file, line = 1, column, message, remedy } of findings) {
    const place = file ? `${placeOf({ file, line, column })}: ` : "";
    console.log(`${styled(COLOURS[level], level.padEnd(7))} ${printable(withoutPasswords(place + message))}`);
    if (remedy) console.log(`        ${styled("dim", "remedy:")} ${printable(remedy)}`);
  }
  return findings.some(({ level }) => level === "error") ? 1 : 0;
}

const NO_WINDOWS: Finding = {
  level: "warning",
  message: "window source: none for this session",
  remedy: "run it inside the desktop session, where DISPLAY or WAYLAND_DISPLAY is set",
};

function checkListed(key: "enabled" | "disabled", settings: Settings, plugins: Found[]): Finding[] {
  const ids = [...plugins.map(({ id }) => id), ...GROUPS];
  return settings[key]
    .filter((id) => !ids.includes(id))
    .map((id) => {
      const meant = nearest(id, ids);
      return {
        level: "warning",
        ...locateSetting([key]),
        message: `there is no plugin "${id}" to ${key === "enabled" ? "enable" : "disable"}`,
        remedy: meant ? `remove it, or did you mean "${meant}"?` : "remove it; `plugins list` shows the ids",
      };
    });
}

/** A bad desktop entry is usually some package's fault, and costs only its own row. */
async function checkApplications(): Promise<Finding[]> {
  const sources = new Sources();
  const { table } = await scan(sources, applicationRoots());
  const skipped = warningsFrom(sources.problems, "correct or remove the file");
  return [...skipped, { level: "ok", message: `applications: ${table.size}` }];
}

async function checkTerminal({ terminal: { command } }: Settings): Promise<Finding> {
  try {
    const { argv, chosenBy } = await findTerminal(command);
    return { level: "ok", message: `terminal: ${argv.join(" ")} (from ${chosenBy})` };
  } catch (error) {
    const remedy = messageOf(error);
    if (command.length === 0) return { level: "warning", message: "terminal: none found", remedy };
    return {
      level: "error",
      ...locateSetting(["terminal", "command"]),
      message: `the terminal ${command[0]} is not installed`,
      remedy,
    };
  }
}

function checkHistory(): Finding[] {
  const history = readHistory();
  if (history instanceof History) return [];
  return [
    { level: "warning", file: historyPath, message: history.message, remedy: "move it away to start anew" },
  ];
}

function checkPath(): Finding[] {
  const first = findProgram("pop-launcher");
  if (first && realpathSync(first) === process.execPath) return [];
  const message = first
    ? `frontends start ${first}, which is not this binary`
    : "frontends find no pop-launcher on PATH";
  return [
    { level: "warning", message, remedy: "run pop-launcher install, and put ~/.local/bin first on PATH" },
  ];
}
