/** What is typed after the keyword: a destination, and perhaps options and a command around it, as in ssh(1). */
import { splitTypedWords } from "#formats/shell-words.ts";
import { isHostName } from "./files.ts";

/** A cluster of options that ends in one whose value is the next word. */
const WANTS_VALUE = /^-[^BbcDEeFIiJLlmOoPpQRSWw]*[BbcDEeFIiJLlmOoPpQRSWw]$/;

export interface Destination {
  name: string;
  user?: string;
  port?: string;
}

export interface Command {
  host: string;
  /** The arguments for `ssh`. */
  words: string[];
  /** It runs something on the host, and opens no shell there. */
  isRemote: boolean;
}

/** Takes `user@` and `:port` off the text, where they are valid. */
export function parseDestination(text: string): Destination {
  const [, user, rest = text] = /^(\w[\w.@-]*)@(.*)$/.exec(text) ?? [];
  const [, name = rest, port] = /^\[(.+)\]:(\d{1,5})$/.exec(rest) ?? /^([^:]+):(\d{1,5})$/.exec(rest) ?? [];
  return { name, user, port };
}

export function written({ name, user, port }: Destination): string {
  const host = port && name.includes(":") ? `[${name}]` : name;
  return `${user ? `${user}@` : ""}${host}${port ? `:${port}` : ""}`;
}

/** Nothing for a destination alone, or where the destination or an option's value is still missing. */
export function parseCommand(text: string): Command | undefined {
  const words = splitTypedWords(text);
  const at = afterOptions(words, 0);
  const { name, user, port } = parseDestination(words[at] ?? "");
  // `ssh` takes options after the destination too, unless `--` has ended them.
  const commandAt = words[at - 1] === "--" ? at + 1 : afterOptions(words, at + 1);
  if (words.length < 2 || !isHostName(name) || commandAt > words.length) return undefined;
  return {
    host: name,
    words: port ? ["-p", port, ...words.with(at, written({ name, user }))] : words,
    isRemote: commandAt < words.length,
  };
}

function afterOptions(words: string[], from: number): number {
  let at = from;
  for (let word = words[at]; word?.startsWith("-"); word = words[at]) {
    at += WANTS_VALUE.test(word) ? 2 : 1;
    if (word === "--") break;
  }
  return at;
}
