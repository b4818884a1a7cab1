/** One run of a script plugin, and its output as rows. */
import { resolve } from "node:path";
import * as v from "valibot";
import { messageOf } from "../base/errors.ts";
import { launch } from "../desktop/launch.ts";
import { statOf } from "../disk/files.ts";
import { log } from "../disk/log.ts";
import { describeIssue } from "../formats/document.ts";
import { limitValues } from "../formats/json.ts";
import { splitWords } from "../formats/shell-words.ts";
import { decodeText } from "../formats/text.ts";
import type { Row } from "../plugin/row.ts";
import type { ScriptManifest } from "../plugin/script-manifest.ts";
import { capture } from "../process/capture.ts";
import { scriptCommand } from "../process/script-files.ts";
import { lastWords } from "./last-words.ts";

/** More than any frontend shows. */
const MAX_ROWS = 1000;

const OutputSchema = v.object({
  results: v.array(
    v.object({
      title: v.string(),
      subtitle: v.nullish(v.string()),
      command: v.nullish(v.string()),
      icon: v.nullish(v.string()),
    }),
  ),
});
type Result = v.InferOutput<typeof OutputSchema>["results"][number];

/** Throws if the script or its interpreter is missing. */
export function commandFor(folder: string, { script, interpreter }: ScriptManifest["execution"]): string[] {
  const path = resolve(folder, script);
  if (!statOf(path)) throw new Error(`The script ${path} does not exist`);
  const words = splitWords(interpreter).map((word, at) =>
    at === 0 && word.includes("/") ? resolve(folder, word) : word,
  );
  return scriptCommand(path, words);
}

/** Rejects with the cause if the script fails. */
export async function runScript(
  folder: string,
  manifest: ScriptManifest,
  query: string,
  signal: AbortSignal,
): Promise<Row[]> {
  const { metadata, execution, environment: env } = manifest;
  const { name } = metadata;
  const argv = [...commandFor(folder, execution), query];
  log.trace(name, `→ ${JSON.stringify(argv)}`);
  const { stdout, stderr, failure } = await capture(argv, {
    cwd: folder,
    env,
    signal,
    timeoutMs: execution.timeout_ms,
  });
  if (signal.aborted) return [];
  if (stderr) log.info(name, stderr);
  if (failure) throw new Error([`it ${failure}`, lastWords(stderr)].filter(Boolean).join(": "));
  const output = decodeText(stdout, (note) => log.warn(name, `in its output, ${note}`));
  log.trace(name, `← ${output}`);
  const results = execution.output_format === "json" ? parseJson(output) : parseText(output);
  return results.slice(0, MAX_ROWS).map(({ title, subtitle, command, icon: own }) => {
    const icon = own || metadata.icon;
    return {
      name: title,
      description: subtitle ?? "",
      icon: icon ? { Name: icon } : undefined,
      activate() {
        if (!command) return undefined;
        launch(["sh", "-c", "--", command], { label: title, env });
        return "close";
      },
    };
  });
}

function parseJson(output: string): Result[] {
  limitValues(Buffer.from(output));
  let json: unknown;
  try {
    json = JSON.parse(output);
  } catch (error) {
    throw new Error(`its output is not JSON (${messageOf(error)})`);
  }
  const parsed = v.safeParse(OutputSchema, json, { abortEarly: true });
  if (parsed.success) return parsed.output.results;
  const [issue] = parsed.issues;
  const path = issue.path?.map((step) => String(step.key)) ?? ["results"];
  throw new Error(`in its JSON, ${describeIssue(path, issue)}`);
}

function parseText(output: string): Result[] {
  const lines = output.matchAll(/[^\n]+/g).filter(([line]) => line.trim() !== "");
  return Array.from(lines.take(MAX_ROWS), ([line]) => {
    const [title = "", subtitle = "", ...command] = line.split("|");
    return {
      title: title.trim(),
      subtitle: subtitle.trim(),
      command: command.join("|").trim() || title.trim(),
    };
  });
}
