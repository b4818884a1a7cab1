/** As much of ssh_config(5) as a list of hosts needs. Nothing in it is run. */
import { resolve } from "node:path";
import { expandHome, home } from "#disk/paths.ts";
import type { Sources } from "#disk/sources.ts";
import { splitWords } from "#formats/shell-words.ts";
import { type Block, type Blocks, type Condition, holds, parseMatch } from "./blocks.ts";
import { expandPattern, forEachLine, isHostName, MAX_HOSTS, PastLimit, SSH_FOLDER } from "./files.ts";

/** As deep as `ssh` follows them. */
const MAX_INCLUDE_DEPTH = 16;
/** Several hosts may include one file. Past this many blocks it is not read again, so that the work has an end. */
const MAX_BLOCKS_TO_REPEAT = 10_000;
/** Each row's description tries every block that has a pattern or a `Match` line. */
const MAX_GENERAL_BLOCKS = 2000;
/** In `Include` and `UserKnownHostsFile` lines. Each is looked at, and an `Include` also opens a block. */
const MAX_NAMED_FILES = MAX_HOSTS;
/** A file of another kind would give a problem for every line. */
const MAX_PROBLEMS = 20;
const MAX_QUOTED_LENGTH = 80;

export interface Config extends Blocks {
  knownHostsFiles: string[];
}

export async function readConfig(sources: Sources): Promise<Config> {
  const config: Config = { named: new Map(), general: [], knownHostsFiles: [] };
  const visited = new Set<string>();
  let [places, names, patterned, files] = [0, 0, 0, 0];

  /** Counts a `Host` or `Match` line against the limits. */
  function count(values: string[], isMatch: boolean): void {
    names += values.length;
    if (names > MAX_HOSTS) throw new PastLimit(`${MAX_HOSTS} hosts`);
    if ((isMatch || values.some(isPattern)) && ++patterned > MAX_GENERAL_BLOCKS)
      throw new PastLimit(`${MAX_GENERAL_BLOCKS} blocks with a pattern`);
  }

  function open(conditions: Condition[]): Block {
    const block = { conditions, place: places++ };
    const patterns = conditions.findLast(({ kind }) => kind === "Host")?.patterns ?? ["*"];
    if (patterns.some((pattern) => /[*?]/.test(pattern))) config.general.push(block);
    for (const name of patterns.filter((pattern) => !isPattern(pattern))) {
      const blocks = config.named.get(name);
      if (blocks) blocks.push(block);
      else config.named.set(name, [block]);
    }
    return block;
  }

  /** All of an included file stands within the block that includes it. `chain` is the files on the way. */
  async function read(file: string, outer: Condition[], chain: string[]): Promise<void> {
    if (chain.length > MAX_INCLUDE_DEPTH || (visited.has(file) && places > MAX_BLOCKS_TO_REPEAT)) return;
    visited.add(file);
    let block = open(outer);
    const report = (line: number, message?: string): void => {
      if (message && sources.problems.length < MAX_PROBLEMS) sources.problems.push({ file, line, message });
    };
    const include = async (patterns: string[], line: number): Promise<void> => {
      for (const path of patterns.flatMap((pattern) => expandPattern(sources, pathOf(pattern)))) {
        if (path === file || chain.includes(path)) report(line, `${path} includes itself, which ssh refuses`);
        else if (!sources.stat(path)?.isDirectory()) await read(path, block.conditions, [...chain, file]);
      }
      block = open(block.conditions);
    };
    await forEachLine(sources, file, (text, line) => {
      const [, keyword = "", rest = ""] = /^\s*(\w+)\s*=?\s*(.*)/.exec(text) ?? [];
      const key = keyword.toLowerCase();
      if (!/^(host|match|include|userknownhostsfile|hostname|user|port)$/.test(key)) return undefined;
      const values = valuesOf(rest.replaceAll("\u00a0", " "));
      report(line, faultIn(keyword, values) ?? (key === "host" ? shutOut(values, outer) : undefined));
      if (key === "include" || key === "userknownhostsfile") files += values.length || 1;
      if (files > MAX_NAMED_FILES) throw new PastLimit(`${MAX_NAMED_FILES} files that it names`);
      if (key === "include") return include(values, line);
      if (key === "host" || key === "match") count(values, key === "match");
      if (key === "host") block = open([...outer, { kind: "Host", patterns: values }]);
      else if (key === "match") block = open([...outer, ...parseMatch(values)]);
      else if (key === "hostname" || key === "user" || key === "port") block[key] ??= values[0];
      // `/dev/null` is a usual way to keep no keys.
      else config.knownHostsFiles.push(...values.map(pathOf).filter((path) => !path.startsWith("/dev/")));
      return undefined;
    });
  }

  await read(`${SSH_FOLDER}/config`, [], []);
  return config;
}

/** Warns of a block that can never apply: an `Include` at the end of a config belongs to its last `Host`. */
function shutOut(names: string[], outer: Condition[]): string | undefined {
  const isShutOut = (name: string): boolean =>
    !isPattern(name) && outer.some((condition) => condition.kind === "Host" && !holds(condition, name));
  return names.every(isShutOut)
    ? "ssh ignores this block: the Include of its file stands below another host's Host line"
    : undefined;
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
