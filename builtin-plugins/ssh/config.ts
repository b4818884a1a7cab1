/**
 * As much of ssh_config(5) as a list of hosts needs. Nothing in it is run: what a `Match` block sets
 * is left out, since only `ssh` can tell whether it applies.
 */
import { resolve } from "node:path";
import { expandHome, home } from "#disk/paths.ts";
import type { Sources } from "#disk/sources.ts";
import { splitWords } from "#formats/shell-words.ts";
import { expandPattern, fitsPattern, forEachLine, isHostName, SSH_FOLDER } from "./files.ts";

/** As deep as `ssh` follows them. */
const MAX_INCLUDE_DEPTH = 16;
/** A file of another kind would give a problem for every line. */
const MAX_PROBLEMS = 20;
const MAX_QUOTED_LENGTH = 80;

export interface Settings {
  hostname?: string;
  user?: string;
  port?: string;
}

interface Block extends Settings {
  patterns: string[];
  /** Its place among all blocks. The first value of a setting wins. */
  place: number;
}

export interface Config {
  /** The blocks that name each host outright. */
  named: Map<string, Block[]>;
  /** The blocks with wildcards. */
  general: Block[];
  knownHostsFiles: string[];
}

export async function readConfig(sources: Sources): Promise<Config> {
  const config: Config = { named: new Map(), general: [], knownHostsFiles: [] };
  const visited = new Set<string>();
  let places = 0;

  function open(patterns: string[]): Block {
    const block = { patterns, place: places++ };
    if (patterns.some((pattern) => /[*?]/.test(pattern))) config.general.push(block);
    for (const name of patterns.filter((pattern) => !isPattern(pattern))) {
      const blocks = config.named.get(name);
      if (blocks) blocks.push(block);
      else config.named.set(name, [block]);
    }
    return block;
  }

  /** Until its first `Host` line, an included file goes on with the block that includes it. */
  async function read(file: string, outer: string[], depth: number): Promise<void> {
    if (visited.has(file) || depth > MAX_INCLUDE_DEPTH) return;
    visited.add(file);
    let block = open(outer);
    const include = async (patterns: string[]): Promise<void> => {
      for (const path of patterns.flatMap((pattern) => expandPattern(sources, pathOf(pattern))))
        if (!sources.stat(path)?.isDirectory()) await read(path, block.patterns, depth + 1);
      block = open(block.patterns);
    };
    await forEachLine(sources, file, (text, line) => {
      const [, keyword = "", rest = ""] = /^\s*(\w+)\s*=?\s*(.*)/.exec(text) ?? [];
      const key = keyword.toLowerCase();
      if (!/^(host|match|include|userknownhostsfile|hostname|user|port)$/.test(key)) return undefined;
      const values = valuesOf(rest.replaceAll("\u00a0", " "));
      const message = faultIn(keyword, values);
      if (message && sources.problems.length < MAX_PROBLEMS) sources.problems.push({ file, line, message });
      if (key === "include") return include(values);
      if (key === "host") block = open(values);
      else if (key === "match") block = open(rest.trim().toLowerCase() === "all" ? ["*"] : []);
      else if (key === "hostname" || key === "user" || key === "port") block[key] ??= values[0];
      // `/dev/null` is a usual way to keep no keys.
      else config.knownHostsFiles.push(...values.map(pathOf).filter((path) => !path.startsWith("/dev/")));
      return undefined;
    });
  }

  await read(`${SSH_FOLDER}/config`, ["*"], 0);
  return config;
}

/** What `ssh` would use for this host. */
export function settingsOf({ named, general }: Config, name: string): Settings {
  const applies = ({ patterns }: Block): boolean =>
    patterns.some((pattern) => pattern === name || fitsPattern(pattern, name)) &&
    !patterns.some((pattern) => pattern[0] === "!" && fitsPattern(pattern.slice(1), name));
  const blocks = [...(named.get(name) ?? []), ...general]
    .filter((block) => (block.hostname ?? block.user ?? block.port) && applies(block))
    .sort((a, b) => a.place - b.place);
  const first = (key: keyof Settings): string | undefined => blocks.find((block) => block[key])?.[key];
  return { hostname: first("hostname")?.replaceAll("%h", name), user: first("user"), port: first("port") };
}

function isPattern(name: string): boolean {
  return /^!|[*?]/.test(name);
}

function faultIn(keyword: string, values: string[]): string | undefined {
  if (values.length === 0) return `${keyword} needs a value, with its quotes closed`;
  const odd = /^host$/i.test(keyword) && values.find((name) => !isPattern(name) && !isHostName(name));
  return odd
    ? `${JSON.stringify(odd.slice(0, MAX_QUOTED_LENGTH))} is not listed: a host's name cannot start with - or hold spaces or special characters`
    : undefined;
}

/** The words up to a comment. None if a quote is left open. */
function valuesOf(text: string): string[] {
  const [kept = ""] =
    /^(?:"[^"]*"|'[^']*'|\\.|[^\s"'\\]|\s+(?![\s#]))*/.exec(text[0] === "#" ? "" : text) ?? [];
  return /^["']/.test(text.slice(kept.length)) ? [] : splitWords(kept);
}

function pathOf(value: string): string {
  const expanded = value
    .replaceAll("%d", home)
    .replace(/\$\{(\w+)\}/g, (all, name) => process.env[name] ?? all);
  return resolve(SSH_FOLDER, expandHome(expanded));
}
