import { live } from "#disk/live.ts";
import { abbreviateHome } from "#disk/paths.ts";
import { placeOf } from "#disk/sources.ts";
import { printable } from "#formats/text.ts";
import { problemRow } from "#plugin/item.ts";
import { learntFor } from "#plugin/learnt-order.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { findProgram } from "#process/processes.ts";
import { Top } from "#ranking/list/top.ts";
import { Level } from "#ranking/match/matcher.ts";
import { fold } from "#text/fold.ts";
import { settingsOf } from "./blocks.ts";
import type { Config } from "./config.ts";
import { isHostName } from "./files.ts";
import { type Host, readHosts } from "./hosts.ts";

const KEYWORD = "ssh ";
const ICON = { Name: "network-server" };
/** Within a level of match, the hosts that the user wrote down come first. */
const CONFIGURED_BONUS = 10;
/** `ssh` exits with 255 if it could not connect. The terminal then stays, to show why. */
const SHOW_FAILURE = '"$@"; [ $? != 255 ] || { echo "[Press Enter to close.]"; read -r _; }';

interface Destination {
  name: string;
  user?: string;
  port?: string;
}

const known = live(async (sources) => ({ ...(await readHosts(sources)), problems: sources.problems }));

export async function search(query: string, { limit }: SearchContext): Promise<Row[]> {
  const { hosts, config, problems } = await known();
  const text = query.slice(KEYWORD.length).trim();
  const typed = parseDestination(text);
  const found = best(hosts, query, typed.name, limit);
  const rows = found.map((host) => hostRow(config, host, typed));
  // Most systems hash the names in `known_hosts`, so a host that is not listed may well exist.
  const isNew = !found.some(({ name }) => name.toLowerCase() === typed.name.toLowerCase());
  const isMeant = found.length === 0 || /\.\w/.test(typed.name);
  if (isNew && isMeant && isHostName(typed.name))
    rows.push({ name: `Connect to ${text}`, description: text, icon: ICON, activate: () => connect(typed) });
  // One odd line is for `doctor` to name, unless it may be why there are no hosts.
  const problem = problems.find(({ line }) => line === undefined || hosts.length === 0);
  if (problem) rows.push(problemRow(`Cannot read ${abbreviateHome(placeOf(problem))}`, problem.message));
  if (rows.length > 0 || text !== "") return rows;
  return [{ name: "Type a host", description: "Those of ~/.ssh/config are listed here", icon: ICON }];
}

/** Takes `user@` and `:port` off the text, where they are valid. */
function parseDestination(text: string): Destination {
  const [, user, rest = text] = /^(\w[\w.@-]*)@(.*)$/.exec(text) ?? [];
  const [, name = rest, port] = /^\[(.+)\]:(\d{1,5})$/.exec(rest) ?? /^([^:]+):(\d{1,5})$/.exec(rest) ?? [];
  return { name, user, port };
}

/** No typos are forgiven: `db1` and `db2` are different machines. */
function best(hosts: Host[], query: string, text: string, limit: number): Host[] {
  const phrase = fold(text);
  if (text.startsWith("-") || (phrase === "" && text !== "")) return [];
  const words = phrase.split(" ").slice(1);
  const starts = words.map((word) => ` ${word}`);
  const learnt = learntFor(query);
  const top = new Top<[Host, number]>(limit, (a, b) => b[1] - a[1]);
  const levelOf = ({ title, words: all }: Host): number => {
    if (!words.every((word) => all.includes(word))) return Level.none;
    if (title.startsWith(phrase)) return title === phrase ? Level.exact : Level.nameStart;
    if (starts.every((start) => title.includes(start))) return Level.wordStart;
    return starts.every((start) => all.includes(start)) ? Level.purpose : Level.inside;
  };
  for (const host of hosts) {
    const level = levelOf(host);
    if (level !== Level.none)
      top.offer([host, learnt.lift(level + (host.isConfigured ? CONFIGURED_BONUS : 0), host.key)]);
  }
  return top.items.map(([host]) => host);
}

function hostRow(config: Config, host: Host, typed: Destination): Row {
  const { name } = host;
  const destination = { name, user: typed.user, port: typed.port ?? host.port };
  const set = settingsOf(config, name);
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

function written({ name, user, port }: Destination): string {
  const host = port && name.includes(":") ? `[${name}]` : name;
  return `${user ? `${user}@` : ""}${host}${port ? `:${port}` : ""}`;
}

async function connect({ name, user, port }: Destination): Promise<"close"> {
  const { launchInTerminal } = await import("#desktop/terminal.ts");
  if (!findProgram("ssh")) throw new Error("To connect, install openssh-client (ssh)");
  const ssh = ["ssh", ...(port ? ["-p", port] : []), "--", written({ name, user })];
  await launchInTerminal(["/bin/sh", "-c", SHOW_FAILURE, "sh", ...ssh], { label: `ssh ${name}` });
  return "close";
}
