/** `plugin.toml`, Native Launcher's format: a script that runs once per query. */
import * as v from "valibot";
import { validate } from "../formats/document.ts";
import { parseToml } from "../formats/toml.ts";
import { Priority } from "./plugin.ts";

const DEFAULT_TIMEOUT_MS = 3000;
/** The longest that a timer can be set for. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

const Triggers = v.optional(v.array(v.string()), []);
const Scalar = v.pipe(v.union([v.string(), v.number(), v.boolean()]), v.transform(String));

export const ScriptManifestSchema = v.object({
  metadata: v.object({
    name: v.string(),
    description: v.optional(v.string(), ""),
    author: v.optional(v.unknown()),
    version: v.optional(v.unknown()),
    icon: v.optional(v.string()),
    priority: v.optional(
      v.pipe(v.number(), v.minValue(Priority.Low), v.maxValue(Priority.High)),
      Priority.Default,
    ),
    triggers: Triggers,
  }),
  triggers: Triggers,
  execution: v.object({
    script: v.pipe(v.string(), v.nonEmpty("it must name a file")),
    interpreter: v.optional(v.string(), ""),
    output_format: v.optional(v.picklist(["json", "text"]), "json"),
    timeout_ms: v.optional(v.pipe(v.number(), v.minValue(1), v.maxValue(MAX_TIMEOUT_MS)), DEFAULT_TIMEOUT_MS),
    show_on_empty: v.optional(v.boolean(), false),
  }),
  environment: v.optional(v.record(v.string(), Scalar), {}),
});
export type ScriptManifest = v.InferOutput<typeof ScriptManifestSchema>;

/** Triggers may stand under `[metadata]` or at the top. The result's own `triggers` holds them all. */
export function parseScriptManifest(text: string): ScriptManifest {
  const manifest = validate(ScriptManifestSchema, parseToml(text));
  return { ...manifest, triggers: [...manifest.metadata.triggers, ...manifest.triggers] };
}
