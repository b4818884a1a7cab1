/** For `doctor`: keys that loading passes over, since the formats allow them, but that may be slips. */
import type * as v from "valibot";
import { Sources } from "../disk/sources.ts";
import type { KeyPath } from "../formats/document.ts";
import { nearest } from "../formats/nearest.ts";
import { parseRon } from "../formats/ron.ts";
import { parseToml } from "../formats/toml.ts";
import type { Found } from "../plugin/discovery.ts";
import type { Finding } from "../plugin/finding.ts";
import { ProcessManifestSchema } from "../plugin/process-manifest.ts";
import { RuleFileSchema } from "../plugin/rule-file.ts";
import { ScriptManifestSchema } from "../plugin/script-manifest.ts";

const MAX_PER_FILE = 10;
const FORMATS = {
  builtin: { parse: parseRon, schema: ProcessManifestSchema },
  process: { parse: parseRon, schema: ProcessManifestSchema },
  script: { parse: parseToml, schema: ScriptManifestSchema },
  rule: { parse: parseRon, schema: RuleFileSchema },
};

export function checkKeys(plugins: Found[]): Finding[] {
  const files = new Map(
    plugins.flatMap(({ file, kind, definition }) => (file && definition ? [[file, kind]] : [])),
  );
  return [...files].flatMap(([file, kind]) => {
    const document = new Sources().parse(file, FORMATS[kind].parse);
    const strangers = unknownKeys(FORMATS[kind].schema, document?.value, []).take(MAX_PER_FILE);
    return Array.from(
      strangers,
      ({ path, known }): Finding => ({
        level: "warning",
        file,
        line: document?.errorAt(path, "").line,
        message: `the unknown key \`${path.join(".")}\` is ignored`,
        remedy: `remove it, or did you mean \`${nearest(String(path.at(-1)), known)}\`?`,
      }),
    );
  });
}

function* unknownKeys(
  schema: v.GenericSchema,
  value: unknown,
  path: KeyPath,
): Generator<{ path: KeyPath; known: string[] }> {
  if (typeof value !== "object" || value === null) return;
  const { wrapped, item, entries } = schema as {
    wrapped?: v.GenericSchema;
    item?: v.GenericSchema;
    entries?: v.ObjectEntries;
  };
  if (wrapped) yield* unknownKeys(wrapped, value, path);
  for (const [key, child] of Object.entries(value)) {
    const inner = item ?? (entries && Object.hasOwn(entries, key) ? entries[key] : undefined);
    if (inner) yield* unknownKeys(inner, child, [...path, key]);
    else if (entries) yield { path: [...path, key], known: Object.keys(entries) };
  }
}
