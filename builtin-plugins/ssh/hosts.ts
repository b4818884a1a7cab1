/** The hosts that the user's SSH files name. */
import { Pace } from "#base/time.ts";
import { abbreviateHome } from "#disk/paths.ts";
import { Sources } from "#disk/sources.ts";
import { type Finding, toolFinding, warningsFrom } from "#plugin/finding.ts";
import { folded } from "#ranking/match/fields.ts";
import { type Config, readConfig } from "./config.ts";
import { forEachLine, isHostName, MAX_HOSTS, PastLimit, SSH_FOLDER } from "./files.ts";

export interface Host {
  /** What `ssh` is given. */
  name: string;
  /** Only for a host of `known_hosts`: the config's hosts bring their own. */
  port?: string;
  isConfigured: boolean;
  key: string;
  /** Its name, folded. */
  title: string;
  /** Its real name, user and addresses, folded. */
  others: string;
}

export interface Hosts {
  hosts: Host[];
  config: Config;
}

export const KEY_PREFIX = "ssh:";
/** `ssh` writes a name and an address. */
const MAX_NAMES_IN_LINE = 100;
const DEFAULT_PORT = "22";

export async function readHosts(sources: Sources): Promise<Hosts> {
  const config = await readConfig(sources);
  const hosts: Host[] = [];
  /** Each `name port` that has a row. */
  const seen = new Set<string>();
  const pace = new Pace();
  for (const [name, blocks] of config.named) {
    if (pace.due) await pace.pause();
    if (!isHostName(name)) continue;
    const first = (key: "hostname" | "user" | "port"): string | undefined =>
      blocks.find((block) => block[key])?.[key];
    const hostname = first("hostname")?.replaceAll("%h", name);
    hosts.push(host(name, undefined, true, [hostname ?? "", first("user") ?? ""]));
    for (const each of [name, hostname ?? name])
      seen.add(`${each.toLowerCase()} ${first("port") ?? DEFAULT_PORT}`);
  }
  const files = ["known_hosts", "known_hosts2"].map((name) => `${SSH_FOLDER}/${name}`);
  for (const file of new Set([...files, ...config.knownHostsFiles])) {
    await forEachLine(sources, file, (line) => {
      const names = knownNames(line);
      for (const [at, { name, port }] of names.entries()) {
        const identity = `${name.toLowerCase()} ${port ?? DEFAULT_PORT}`;
        // An address after a name is the same host.
        const isAddress = at > 0 && /^[\d.]+$|:/.test(name);
        if (!seen.has(identity) && !isAddress) {
          if (hosts.length >= MAX_HOSTS) throw new PastLimit(`${MAX_HOSTS} hosts`);
          hosts.push(host(name, port, false, at === 0 ? names.slice(1).map((other) => other.name) : []));
        }
        seen.add(identity);
      }
      return undefined;
    });
  }
  return { hosts, config };
}

function host(name: string, port: string | undefined, isConfigured: boolean, others: string[]): Host {
  const [key, title] = [`${KEY_PREFIX}${name}${port ? ` ${port}` : ""}`, folded(name)];
  return { name, port, isConfigured, key, title, others: folded(others.join(" ")) };
}

/** A hashed name cannot be read, and a line with an `@` marker is about a key, not a host. */
function knownNames(line: string): { name: string; port?: string }[] {
  const [, names] = /^\s*([^\s#|@]\S*)\s+(?:ssh|ecdsa|sk|rsa)-\S+\s+\S/.exec(line) ?? [];
  return (names?.split(",", MAX_NAMES_IN_LINE) ?? [])
    .map((text) => {
      const [, name = text, port] = /^\[(.+)\]:(\d{1,5})$/.exec(text) ?? [];
      return { name, port };
    })
    .filter(({ name }) => isHostName(name));
}

export async function diagnose(): Promise<Finding[]> {
  const sources = new Sources();
  const { hosts } = await readHosts(sources);
  const remedy = "correct the file; until then hosts in it may be missing";
  return [
    ...warningsFrom(sources.problems, remedy),
    { level: "ok", message: `SSH hosts: ${hosts.length || "none"} in ${abbreviateHome(SSH_FOLDER)}` },
    ...(hosts.length > 0 ? [toolFinding("connecting to SSH hosts", ["ssh"], "openssh-client")] : []),
  ];
}
