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
import { isProviderKind } from "../plugin/provider.ts";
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
    plugins.flatMap(({ file, kind, definition }) =>
      file && definition && !isProviderKind(kind) ? [[file, kind]] : [],
    ),
  );
  return [...files].flatMap(([file, kind]) => {
    const document = new Sources().parse(file, FORMATS[kind].parse);
    const { schema } = FORMATS[kind];
    return Array.from(
      unknownKeys(schema, document?.value, []).take(MAX_PER_FILE),
      ({ path, known }): Finding => ({
        level: "warning",
        file,
        line: document?.errorAt(path, "").line,
        message: `the unknown key \`${path.join(".")}\` is ignored`,
        remedy: remedyFor(String(path.at(-1)), known, schema),
      }),
    );
  });
}

/** The key may be misspelt, belong in another group of the file, or both. Its own group wins a tie. */
function remedyFor(key: string, siblings: string[], schema: v.GenericSchema): string {
  const everywhere = [...knownKeys(schema, [])];
  const meant = nearest(key, [...siblings, ...everywhere.map(({ key }) => key)]);
  if (!meant) return `remove it; the keys here are ${siblings.join(", ")}`;
  if (siblings.includes(meant)) return `remove it, or did you mean \`${meant}\`?`;
  const group = everywhere.find((known) => known.key === meant)?.group.join(".");
  const place = group ? `into \`${group}\`` : "to the top level";
  return meant === key ? `move it ${place}` : `remove it, or move it ${place} as \`${meant}\``;
}

/** The schemas that a schema for an optional value, a list or a group of fields is made of. */
interface Parts {
  wrapped?: v.GenericSchema;
  item?: v.GenericSchema;
  entries?: v.ObjectEntries;
}

function* knownKeys(schema: v.GenericSchema, group: string[]): Generator<{ key: string; group: string[] }> {
  const { wrapped, item, entries = {} } = schema as Parts;
  const inner = wrapped ?? item;
  if (inner) yield* knownKeys(inner, group);
  for (const key of Object.keys(entries)) yield { key, group };
  for (const [key, child] of Object.entries(entries)) yield* knownKeys(child, [...group, key]);
}

function* unknownKeys(
  schema: v.GenericSchema,
  value: unknown,
  path: KeyPath,
): Generator<{ path: KeyPath; known: string[] }> {
  if (typeof value !== "object" || value === null) return;
  const { wrapped, item, entries } = schema as Parts;
  if (wrapped) yield* unknownKeys(wrapped, value, path);
  for (const [key, child] of Object.entries(value)) {
    const inner = item ?? (entries && Object.hasOwn(entries, key) ? entries[key] : undefined);
    if (inner) yield* unknownKeys(inner, child, [...path, key]);
    else if (entries) yield { path: [...path, key], known: Object.keys(entries) };
  }
}
