/** One run of a search rule's command, and its lines as rows. */

import { Pace } from "../base/time.ts";
import { launch } from "../desktop/launch.ts";
import { log } from "../disk/log.ts";
import { home } from "../disk/paths.ts";
import { fillCommand, fillText, type Values } from "../formats/command-template.ts";
import { compileRegex, compileSplitter } from "../formats/regex.ts";
import { splitTypedWords } from "../formats/shell-words.ts";
import type { SearchContext } from "../plugin/plugin.ts";
import type { Row } from "../plugin/row.ts";
import type { Rule } from "../plugin/rule-file.ts";
import { capture } from "../process/capture.ts";
import { LineSplitter, type LongLine } from "../protocol/lines.ts";
import type { Icon } from "../protocol/values.ts";
import { Level } from "../ranking/match/matcher.ts";

const TIMEOUT_MS = 3000;
const MAX_LINE_BYTES = 16 * 1024;

interface Run {
  name: string;
  rule: Rule;
  query: string;
  keyword: string;
  leads: boolean;
}

export async function runRule(run: Run, { signal, limit, publish }: SearchContext): Promise<Row[]> {
  const { name, rule, leads } = run;
  const typed = queryValues(run);
  const { output_captures: pattern, query_command } = rule.action;
  const captures = pattern ? compileRegex(pattern) : (): string[] => [];
  const rows: Row[] = [];
  const add = (line: string | LongLine): void => {
    if (typeof line !== "string" || line.trim() === "") return;
    log.trace(name, `← ${line}`);
    const OUTPUT = line.replace(/\r$/, "");
    const groups = captures(OUTPUT);
    if (!groups) return;
    rows.push(toRow(run, { ...typed, ...numbered("CAPTURE", groups), OUTPUT }));
    publish(rows);
  };

  const splitter = new LineSplitter(MAX_LINE_BYTES);
  const pace = new Pace();
  const { argv, env } = fillCommand(query_command, typed);
  log.trace(name, `→ ${JSON.stringify(argv)}`);
  let ended = false;
  const { stderr, failure, exited } = await capture(argv, {
    cwd: home,
    env,
    signal,
    timeoutMs: TIMEOUT_MS,
    async onOutput(chunk) {
      for (const line of splitter.push(chunk)) {
        if (ended || rows.length >= limit) break;
        add(line);
        if (pace.due) await pace.pause();
      }
      return rows.length >= limit;
    },
  });
  ended = true;
  if (exited && rows.length < limit) for (const line of splitter.end()) add(line);
  if (stderr) log.info(name, stderr);
  // A bare status, such as grep's 1, only says that nothing was found.
  const worthTelling = failure && leads && rows.length === 0 && !signal.aborted && (stderr || !exited);
  if (worthTelling)
    throw new Error([`${argv[0]} ${failure}`, stderr.split("\n")[0]].filter(Boolean).join(": "));
  return rows;
}

function queryValues({ rule: { split }, query, keyword }: Run): Values {
  const rest = query.slice(keyword.length);
  const parts =
    split === "ShellWords" ? [keyword, ...splitTypedWords(rest)] : compileSplitter(split.Regex)(query);
  return { ...numbered("KEYWORD", parts), QUERY: rest.trim() };
}

function numbered(prefix: string, parts: string[]): Values {
  return Object.fromEntries(parts.map((part, index) => [prefix + index, part]));
}

function toRow({ rule: { action, icon }, leads }: Run, values: Values): Row {
  const name = fillText(action.result_name, values);
  return {
    name,
    description: fillText(action.result_desc, values),
    icon: (action.result_icon && fillIcon(action.result_icon, values)) ?? icon,
    matched: leads ? undefined : Level.keyword,
    activate() {
      if (!action.run_command) return undefined;
      const { argv, env } = fillCommand(action.run_command, values);
      launch(argv, { label: name, env });
      return "close";
    },
  };
}

function fillIcon(template: Icon, values: Values): Icon | undefined {
  const text = fillText("Name" in template ? template.Name : template.Mime, values);
  if (text === "") return undefined;
  return "Name" in template ? { Name: text } : { Mime: text };
}
