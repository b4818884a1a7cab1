/** Changes one list in the user's `config.toml`, and no other character of it. */
import { realpathSync } from "node:fs";
import { messageOf } from "../base/errors.ts";
import { readBytes, statOf, writeAtomically } from "../disk/files.ts";
import { requireAnswer } from "../disk/shares.ts";
import { SourceError } from "../formats/source-error.ts";
import { decodeText } from "../formats/text.ts";
import { parseToml } from "../formats/toml.ts";
import { userConfigPath } from "./settings.ts";

/** Strings and comments are whole tokens, so a bracket or key inside one is not mistaken. */
const TOKEN = /"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*|[\w-]+|\S/g;

export type ListKey = "enabled" | "disabled" | "hidden";

/** Adds the id, or removes it. `current` is the list in force, which may come from the system's file. */
export async function writeListed(key: ListKey, id: string, add: boolean, current: string[]): Promise<void> {
  // On a silent share the file would seem to be missing, and be replaced.
  requireAnswer(userConfigPath);
  const status = statOf(userConfigPath);
  // Dotfile managers make it a link, which must stay one.
  const path = status ? realpathSync(userConfigPath) : userConfigPath;
  const bytes = status ? readBytes(path) : Buffer.from("version = 1\n");
  const text = decodeText(bytes);
  let own: unknown;
  try {
    own = (parseToml(text).value as Record<string, unknown>)[key];
  } catch (error) {
    const place = error instanceof SourceError ? `${userConfigPath}:${error.line}` : userConfigPath;
    throw new Error(`${place}: ${messageOf(error)}; correct that first`);
  }
  if (own !== undefined && !Array.isArray(own))
    throw new Error(`${userConfigPath}: \`${key}\` is not a list; correct that first`);
  const wanted = add ? [...current, id] : current.filter((other) => other !== id);
  let edited =
    own === undefined
      ? withNewList(text, key, wanted)
      : add
        ? withItem(text, key, id)
        : withoutItem(text, key, id);
  parseToml(edited);
  if (bytes.includes("\r\n")) edited = edited.replaceAll("\n", "\r\n");
  if (bytes.toString("hex", 0, 3) === "efbbbf") edited = `\ufeff${edited}`;
  await writeAtomically(path, edited, { mode: (status?.mode ?? 0o644) & 0o777, durable: true });
}

/** A top-level key must come before the first section, and before the comments that belong to it. */
function withNewList(text: string, key: ListKey, ids: string[]): string {
  const line = `${key} = [${ids.map((id) => JSON.stringify(id)).join(", ")}]\n`;
  const tokens = [...text.matchAll(TOKEN)];
  const section = tokens.find((token, at) => token[0] === "[" && !/^[=,[]$/.test(tokens[at - 1]?.[0] ?? ""));
  if (!section) return text + (text === "" || text.endsWith("\n") ? "" : "\n") + line;
  const lines = text.slice(0, section.index).split(/(?<=\n)/);
  const before = lines.slice(0, lines.findLastIndex((each) => !/^\s*(#|$)/.test(each)) + 1).join("");
  return before + line + text.slice(before.length);
}

/** The list's tokens from `[` to `]`, without comments. */
function listTokens(text: string, key: ListKey): RegExpExecArray[] {
  const tokens = [...text.matchAll(TOKEN)].filter(([token]) => !token.startsWith("#"));
  const start = tokens.findIndex(
    ([token], at) => token.replace(/^["']|["']$/g, "") === key && tokens[at + 1]?.[0] === "=",
  );
  return tokens.slice(start + 2, tokens.findIndex(([token], at) => at > start && token === "]") + 1);
}

function withItem(text: string, key: ListKey, id: string): string {
  const tokens = listTokens(text, key);
  const [last, close] = tokens.slice(-2) as [RegExpExecArray, RegExpExecArray];
  const end = last.index + last[0].length;
  const comma = last[0] === "[" || last[0] === "," ? "" : ",";
  const gap = text.slice(end, close.index);
  if (!gap.includes("\n"))
    return `${text.slice(0, end)}${comma}${last[0] === "[" ? "" : " "}${JSON.stringify(id)}${text.slice(end)}`;
  const closeLine = end + gap.lastIndexOf("\n") + 1;
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", last.index) + 1))?.[0] || "  ";
  return `${text.slice(0, end)}${comma}${text.slice(end, closeLine)}${indent}${JSON.stringify(id)},\n${text.slice(closeLine)}`;
}

function withoutItem(text: string, key: ListKey, id: string): string {
  const tokens = listTokens(text, key);
  const at = tokens.findIndex(([token]) => token === JSON.stringify(id) || token === `'${id}'`);
  const [previous, item, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (!previous || !item || !next) return text;
  let from = item.index;
  let to = from + item[0].length;
  const comma = /^[ \t]*,[ \t]*/.exec(text.slice(to))?.[0];
  if (comma) to += comma.length;
  else if (previous[0] === "," && !text.slice(previous.index, from).includes("\n")) from = previous.index;
  const lineStart = text.lastIndexOf("\n", from) + 1;
  if (text.slice(lineStart, from).trim() === "" && text[to] === "\n") [from, to] = [lineStart, to + 1];
  // A comma that leads the next line would be left with nothing before it.
  const stranded = !comma && next[0] === "," && from !== previous.index;
  const after = stranded ? text.slice(to, next.index) + text.slice(next.index + 1) : text.slice(to);
  return withoutItem(text.slice(0, from) + after, key, id);
}
