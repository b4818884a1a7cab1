/** For `doctor`: whether a plugin whose file parses could also be run. */

import { messageOf } from "../base/errors.ts";
import { readStart, statOf } from "../disk/files.ts";
import { expandHome } from "../disk/paths.ts";
import { Sources } from "../disk/sources.ts";
import { splitWords } from "../formats/shell-words.ts";
import { queryRules } from "../hosts/query-rules.ts";
import { commandFor } from "../hosts/script-run.ts";
import type { Definition, Found } from "../plugin/discovery.ts";
import type { Finding } from "../plugin/finding.ts";
import type { ProcessManifest } from "../plugin/process-manifest.ts";
import type { Rule } from "../plugin/rule-file.ts";
import { findProgram } from "../process/processes.ts";
import { scriptCommand } from "../process/script-files.ts";
import { type Fault, variableFaults } from "./check-variables.ts";

const FIRST_LINE_BYTES = 256;

export function checkPlugin({ id, file, line = 1, state, reason, definition }: Found): Finding[] {
  if (state === "unavailable") {
    return [
      {
        level: "warning",
        file,
        line,
        message: `${id} is off: ${reason}`,
        remedy: "install it, or remove the rule",
      },
    ];
  }
  if (state !== "enabled" || !file || !definition) return [];
  return faultsOf(definition).map(({ key, level, message, remedy }): Finding => {
    const sets = new RegExp(String.raw`^(?!\s*(?:#|//)).*\b${key}\s*[:=]`);
    const at = new Sources().parse(file, (text) =>
      text.split("\n").findIndex((each, index) => index >= line - 1 && sets.test(each)),
    );
    return { level: level ?? "error", file, line: Math.max(line, (at ?? 0) + 1), message, remedy };
  });
}

function faultsOf(definition: Definition): Fault[] {
  switch (definition.kind) {
    case "builtin":
    case "gnome":
    case "krunner":
      return [];
    case "process":
      return [
        ...executableFaults(definition.argv[0] ?? "").map((fault) => ({ key: "bin", ...fault })),
        ...queryFaults(definition.manifest.query),
      ];
    case "script": {
      const { triggers, execution } = definition.manifest;
      const faults: Fault[] = [];
      if (triggers.length === 0 && !execution.show_on_empty) {
        faults.push({
          key: "name",
          message: "nothing triggers it",
          remedy: 'add triggers = ["word "] under [metadata]',
        });
      }
      const message = failureOf(() => commandFor(definition.folder, execution));
      const key = execution.interpreter && message?.includes("interpreter") ? "interpreter" : "script";
      return message ? [...faults, { key, message, remedy: `install it, or correct \`${key}\`` }] : faults;
    }
    case "rule":
      return [
        ...programFaults(definition.rule),
        ...variableFaults(definition.rule).map((fault): Fault => ({ ...fault, level: "warning" })),
      ];
  }
}

/** These have nothing in common, so a plugin that claims both is taken to claim any text. */
const ANY_TEXTS = ["firefox", "Z 9"];

function queryFaults(query: ProcessManifest["query"]): Fault[] {
  const { claim } = queryRules(query);
  if (!ANY_TEXTS.every((text) => claim(text) === "alone")) return [];
  const key = query.isolate ? "isolate" : "isolate_with";
  const cause = query.isolate && !query.regex ? "there is no `query.regex`" : "its regex matches any text";
  return [
    {
      key,
      message: `\`${key}\` hides all other plugins from every search, since ${cause}`,
      remedy: `inside \`query\`, set regex: "^word ", or remove \`${key}\``,
    },
  ];
}

function programFaults({ action }: Rule): Fault[] {
  return (["query_command", "run_command"] as const).flatMap((key) => {
    const [program] = splitWords(action[key] ?? "");
    if (!program || program.includes("$") || findProgram(expandHome(program))) return [];
    const fault = {
      key,
      message: `${program} is not installed`,
      remedy: `install it, or add conditions: [Exists("${program}")]`,
    };
    // The rule still lists its rows, and says what is missing when one is activated.
    return key === "run_command" ? { ...fault, level: "warning" as const } : fault;
  });
}

function executableFaults(path: string): Omit<Fault, "key">[] {
  if (!statOf(path)?.isFile())
    return [{ message: `the executable ${path} does not exist`, remedy: "build it, or correct `bin.path`" }];
  if (!findProgram(path)) return [{ message: `${path} is not executable`, remedy: `chmod +x ${path}` }];
  const message = failureOf(() => {
    const start = readStart(path, FIRST_LINE_BYTES).toString("latin1");
    if (!/^(#!|.ELF)/.test(start))
      throw new Error("It does not start with a #! line (nor may a byte-order mark come first)");
    if (/^#!.*\r/.test(start)) throw new Error("Its #! line ends in CRLF");
    scriptCommand(path);
  });
  return message
    ? [
        {
          message: `${path}: ${message}`,
          remedy: "save it with LF line ends and a #! line that names an installed program",
        },
      ]
    : [];
}

function failureOf(work: () => unknown): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
