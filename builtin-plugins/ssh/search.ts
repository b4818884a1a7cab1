import { live } from "#disk/live.ts";
import { abbreviateHome } from "#disk/paths.ts";
import { placeOf } from "#disk/sources.ts";
import { printable } from "#formats/text.ts";
import { problemRow } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { findProgram } from "#process/processes.ts";
import { type Settings, settingsOf } from "./blocks.ts";
import { type Command, type Destination, parseCommand, parseDestination, written } from "./command.ts";
import type { Config } from "./config.ts";
import { isHostName } from "./files.ts";
import { type Host, readHosts } from "./hosts.ts";
import { bestHosts, fileHosts } from "./look-up.ts";

const KEYWORD = "ssh ";
const ICON = { Name: "network-server" };
const WAIT = 'echo "[Press Enter to close.]"; read -r _';
/** `ssh` exits with 255 if it could not connect. The terminal then stays, to show why. */
const SHOW_FAILURE = `"$@"; [ $? != 255 ] || { ${WAIT}; }`;
/** The trap keeps the terminal open after Ctrl+C too. */
const SHOW_OUTPUT = `trap : INT; "$@"; ${WAIT}`;

const known = live(async (sources) => {
  const { hosts, config } = await readHosts(sources);
  return { ...(await fileHosts(hosts)), config, problems: sources.problems };
});
const settingsOfHosts = new WeakMap<Host, Settings>();

export async function search(query: string, { limit }: SearchContext): Promise<Row[]> {
  const read = await known();
  const { hosts, config, problems } = read;
  const text = query.slice(KEYWORD.length).trim();
  const typed = parseDestination(text);
  const found = bestHosts(read, query, typed.name, limit);
  const rows = found.map((host) => hostRow(config, host, typed));
  // Most systems hash the names in `known_hosts`, so a host that is not listed may well exist.
  const isNew = !found.some(({ name }) => name.toLowerCase() === typed.name.toLowerCase());
  const isMeant = found.length === 0 || /\.\w/.test(typed.name);
  // ssh takes no password in a destination, and a row would only show it.
  if (isNew && isMeant && isHostName(typed.name) && !/:.*@/.test(text))
    rows.push({ name: `Connect to ${text}`, description: text, icon: ICON, activate: () => connect(typed) });
  const command = parseCommand(text);
  if (command) rows.push(commandRow(text, command));
  // One odd line is for `doctor` to name, unless it may be why there are no hosts.
  const problem = problems.find(({ line }) => line === undefined || hosts.length === 0);
  if (problem) rows.push(problemRow(`Cannot read ${abbreviateHome(placeOf(problem))}`, problem.message));
  if (rows.length > 0 || text !== "") return rows;
  return [{ name: "Type a host", description: "Those of ~/.ssh/config are listed here", icon: ICON }];
}

function hostRow(config: Config, host: Host, typed: Destination): Row {
  const { name } = host;
  const destination = { name, user: typed.user, port: typed.port ?? host.port };
  const set = settingsOfHosts.getOrInsertComputed(host, () => settingsOf(config, name));
  const actual = {
    name: set.hostname ?? name,
    user: typed.user ?? set.user,
    port: destination.port ?? set.port,
  };
  return {
    name: written(destination),
    description: printable(written(actual)),
    icon: ICON,
    key: host.key,
    activate: () => connect(destination),
    complete: () => KEYWORD + written(destination),
  };
}

function commandRow(text: string, command: Command): Row {
  return { name: KEYWORD + text, description: "Run in a terminal", icon: ICON, activate: () => run(command) };
}

function connect({ name, user, port }: Destination): Promise<"close"> {
  return run({
    host: name,
    words: [...(port ? ["-p", port] : []), "--", written({ name, user })],
    isRemote: false,
  });
}

async function run({ host, words, isRemote }: Command): Promise<"close"> {
  const { launchInTerminal } = await import("#desktop/terminal.ts");
  if (!findProgram("ssh")) throw new Error("To connect, install openssh-client (ssh)");
  const script = isRemote ? SHOW_OUTPUT : SHOW_FAILURE;
  await launchInTerminal(["/bin/sh", "-c", script, "sh", "ssh", ...words], { label: `ssh ${host}` });
  return "close";
}
