/** `search/*.ron`: rules that turn a command's output lines into rows. */
import * as v from "valibot";
import { commandFault } from "../formats/command-template.ts";
import { validate } from "../formats/document.ts";
import { parseRon } from "../formats/ron.ts";
import { ManifestIconSchema, RegexSchema } from "./manifest-values.ts";

/** Each rule is a plugin: it is asked at every key, and may start a program. */
const MAX_RULES = 1000;
/** Checked first, since checking a rule compiles its regexes. */
const FewEnough = v.object({
  rules: v.pipe(v.array(v.unknown()), v.maxLength(MAX_RULES, `there are more than ${MAX_RULES}`)),
});

const Keywords = v.pipe(
  v.array(v.pipe(v.string(), v.nonEmpty("a keyword cannot be empty"))),
  v.nonEmpty("it needs at least one keyword"),
);

const Command = v.pipe(
  v.string(),
  v.rawCheck(({ dataset, addIssue }) => {
    const fault = dataset.typed ? commandFault(dataset.value) : undefined;
    if (fault) addIssue({ message: fault });
  }),
);

const RuleSchema = v.object({
  id: v.nullish(v.string()),
  name: v.nullish(v.string()),
  description: v.nullish(v.string()),
  pattern: v.union(
    [v.object({ StartsWithKeyword: Keywords }), v.object({ StartsWith: Keywords })],
    'expected StartsWithKeyword(["…"]) or StartsWith(["…"])',
  ),
  split: v.nullish(
    v.lazy((split) =>
      typeof split === "object"
        ? v.object({ Regex: RegexSchema })
        : v.literal("ShellWords", 'expected ShellWords or Regex("…")'),
    ),
    "ShellWords",
  ),
  conditions: v.nullish(v.array(v.object({ Exists: v.string() })), []),
  icon: ManifestIconSchema,
  action: v.object({
    query_command: Command,
    output_captures: v.nullish(RegexSchema),
    result_name: v.nullish(v.string(), "$OUTPUT"),
    result_desc: v.nullish(v.string(), ""),
    result_icon: ManifestIconSchema,
    run_command: v.nullish(Command),
  }),
});
export type Rule = v.InferOutput<typeof RuleSchema>;

export const RuleFileSchema = v.object({ rules: v.array(RuleSchema) });

export function parseRuleFile(text: string): { rule: Rule; line: number }[] {
  const document = parseRon(text);
  validate(FewEnough, document);
  const { rules } = validate(RuleFileSchema, document);
  return rules.map((rule, index) => ({ rule, line: document.errorAt(["rules", index], "").line }));
}
