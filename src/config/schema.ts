/** What `config.toml` may hold. A mistake costs its own line or key, and nothing else. */
import * as v from "valibot";
import { type Document, describeIssue } from "../formats/document.ts";
import { nearest } from "../formats/nearest.ts";
import { splitWords } from "../formats/shell-words.ts";
import { MAX_MISTAKES, SourceError } from "../formats/source-error.ts";
import { parseToml } from "../formats/toml.ts";

/** Each line that is skipped costs one more parse. */
const MAX_SKIPPED_LINES = 10;
/** Each file that is found is tested against every one of these. */
const MAX_EXCLUDED = 2000;

const NO_ADDRESS = "expected an http or https address, or false";

const Texts = v.array(v.string());
const Excluded = v.pipe(Texts, v.maxLength(MAX_EXCLUDED, `it has more than ${MAX_EXCLUDED} entries`));
const Limit = v.pipe(v.number(), v.integer(), v.minValue(0));

const SettingsSchema = v.object({
  version: v.literal(1, "this pop-launcher knows only version 1; the keys that it knows still apply"),
  disabled: Texts,
  enabled: Texts,
  hidden: Texts,
  aliases: v.record(v.string(), v.string()),
  max_search: Limit,
  max_open: Limit,
  max_files: Limit,
  history: v.boolean(),
  most_used: v.boolean(),
  confirm: v.boolean(),
  calc: v.object({
    rates: v.union([v.literal(false), v.pipe(v.string(), v.regex(/^https?:\/\/./, NO_ADDRESS))], NO_ADDRESS),
  }),
  find: v.object({ roots: Texts, exclude: Excluded, drives: v.boolean() }),
  web: v.object({ favicons: v.boolean(), fallback: v.string() }),
  windows: v.object({ current_workspace_only: v.boolean() }),
  terminal: v.object({ command: v.union([v.pipe(v.string(), v.transform(splitWords)), Texts]) }),
});
export type Settings = v.InferOutput<typeof SettingsSchema>;

type Table = Record<string, unknown>;

/** Lays the file's keys over `settings`, and returns its mistakes. */
export function applyConfig(text: string, settings: Settings): SourceError[] {
  const mistakes: SourceError[] = [];
  const document = parseWhatParses(text, mistakes);
  if (!document) return mistakes;

  const report = (path: string[], message: () => string): void => {
    if (mistakes.length < MAX_MISTAKES) mistakes.push(document.errorAt(path, message()));
  };
  const apply = (table: Table, schema: v.GenericSchema, target: Table, parent: string[]): void => {
    for (const [key, value] of Object.entries(table)) {
      const path = [...parent, key];
      const child = childSchema(schema, key);
      if (!child) {
        report(path, () => unknownKey(path));
      } else if (isTable(value) && (child.type === "object" || child.type === "record")) {
        apply(value, child, target[key] as Table, path);
      } else {
        const result = v.safeParse(child, value, { abortEarly: true });
        if (result.success) target[key] = result.output;
        else report(path, () => describeIssue(path, result.issues[0]));
      }
    }
  };
  apply(document.value as Table, SettingsSchema, settings, []);
  return mistakes;
}

/** Skips the lines that are not TOML, so that a slip elsewhere does not undo `history = false`. */
function parseWhatParses(text: string, mistakes: SourceError[]): Document | undefined {
  const lines = text.split("\n");
  for (let skipped = 0; skipped <= MAX_SKIPPED_LINES; skipped++) {
    try {
      return parseToml(lines.join("\n"));
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      const at = culprit(lines, error.line - 1);
      mistakes.push(at === error.line - 1 ? error : new SourceError("this list is never closed", at + 1));
      lines[at] = "";
    }
  }
  return undefined;
}

/** A list left open is noticed only on a later line, which is itself fine. */
function culprit(lines: string[], noticed: number): number {
  const startsAnew = /^\s*(?:$|\[|[\w."-]+\s*=)/.test(lines[noticed] ?? "");
  const opened = lines.findLastIndex((line, at) => at < noticed && /^[^#]*=\s*\[/.test(line));
  const closed = lines.slice(opened, noticed).some((line) => line.includes("]"));
  return startsAnew && opened >= 0 && !closed ? opened : noticed;
}

function childSchema(schema: v.GenericSchema, key: string): v.GenericSchema | undefined {
  if (schema === SettingsSchema.entries.aliases) return SettingsSchema.entries.aliases.value;
  return entriesOf(schema).get(key);
}

function entriesOf(schema: v.GenericSchema): Map<string, v.GenericSchema> {
  return new Map("entries" in schema ? Object.entries(schema.entries as v.ObjectEntries) : []);
}

function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function unknownKey(path: string[]): string {
  const name = path.join(".");
  const top = entriesOf(SettingsSchema);
  const last = path.at(-1) ?? "";
  if (path.length > 1 && top.has(last)) {
    return `unknown key \`${name}\`; did you mean \`${last}\`? It belongs above the first [section]`;
  }
  const nested = [...top].flatMap(([key, schema]) =>
    [...entriesOf(schema).keys()].map((inner) => `${key}.${inner}`),
  );
  const suggestion =
    nested.find((key) => key.endsWith(`.${last}`)) ?? nearest(name, [...top.keys(), ...nested]);
  return `unknown key \`${name}\`${suggestion ? `; did you mean \`${suggestion}\`?` : ""}`;
}
