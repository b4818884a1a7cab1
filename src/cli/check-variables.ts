/** For `doctor`: variables in a rule's templates that would always come out empty. */
import { commandVariables, isRuleVariable, textVariables } from "../formats/command-template.ts";
import { nearest } from "../formats/nearest.ts";
import { countGroups } from "../formats/regex.ts";
import type { Finding } from "../plugin/finding.ts";
import type { Rule } from "../plugin/rule-file.ts";

/** A name that was surely meant as one of the rule's own, such as `$CAPTURE_2` or `$Output`. */
const LIKE_OURS = /^(?:output|query|keyword|capture)s?[_\d]*$/i;

/** A mistake in a plugin's file. */
export interface Fault {
  /** The key whose line is to blame. */
  key: string;
  message: string;
  remedy: string;
  level?: Finding["level"];
}

export function variableFaults({ action }: Rule): Fault[] {
  const { query_command, run_command, result_name, result_desc, result_icon, output_captures } = action;
  const groups = output_captures ? countGroups(output_captures) : undefined;
  const uses = {
    query_command: commandVariables(query_command),
    result_name: textVariables(result_name),
    result_desc: textVariables(result_desc),
    result_icon: Object.values(result_icon ?? {}).flatMap(textVariables),
    run_command: commandVariables(run_command ?? ""),
  };
  return Object.entries(uses).flatMap(([key, variables]) =>
    variables.flatMap(({ name, mayBeUnset }) => {
      const fault = isRuleVariable(name) ? outOfReach(name, key, groups) : unknown(name, mayBeUnset);
      return fault
        ? { key, message: `\`$${name}\` in \`${key}\` is always empty: ${fault.cause}`, remedy: fault.remedy }
        : [];
    }),
  );
}

type Reason = { cause: string; remedy: string } | undefined;

function outOfReach(name: string, key: string, groups: number | undefined): Reason {
  if (key === "query_command" && /^(?:OUTPUT|CAPTURE)/.test(name))
    return { cause: "there is no output yet", remedy: "use `$QUERY` or `$KEYWORD1` for what was typed" };
  if (!name.startsWith("CAPTURE") || Number(name.slice("CAPTURE".length)) <= (groups ?? -1)) return undefined;
  return groups === undefined
    ? { cause: "there is no `output_captures`", remedy: "add it, or use `$OUTPUT`" }
    : {
        cause: `\`output_captures\` has no such group (it has ${groups})`,
        remedy: "correct the number or the regex",
      };
}

function unknown(name: string, mayBeUnset: boolean): Reason {
  if (process.env[name] !== undefined || (mayBeUnset && !LIKE_OURS.test(name))) return undefined;
  const number = /\d+/.exec(name)?.[0] ?? "1";
  const meant = nearest(name, ["output", "query", `keyword${number}`, `capture${number}`])?.toUpperCase();
  return {
    cause: "neither the rule nor the environment has it",
    remedy: meant ? `remove it, or did you mean \`$${meant}\`?` : "remove it, or set it in the session",
  };
}
