/** `search`: one search, as the service would do it. */

import { Pace, within } from "../base/time.ts";
import { checkFiles } from "../disk/live.ts";
import { listenToLog } from "../disk/log.ts";
import { printable } from "../formats/text.ts";
import type { Builtin } from "../plugin/builtin.ts";
import { type Plugin, Priority } from "../plugin/plugin.ts";
import { encodeLine } from "../protocol/lines.ts";
import { ALIAS_BAND, type Ranked } from "../ranking/rank.ts";
import { reasonOf } from "../ranking/reasons.ts";
import type { Answer } from "../service/answer.ts";
import { Registry } from "../service/registry.ts";
import { route } from "../service/route.ts";
import { toResult } from "../service/screen.ts";
import { Search } from "../service/search.ts";
import { warmUp } from "../service/warm-up.ts";
import type { Call } from "./arguments.ts";
import { findPlugin } from "./plugins.ts";
import { heading, styled, table } from "./print.ts";

/** A little over the time after which a process plugin is given up. */
const MAX_WAIT_MS = 11_000;

export async function printSearch(call: Call, builtins: readonly Builtin[]): Promise<number> {
  const registry = new Registry(builtins, call.service);
  // With --json, everything but the array goes to stderr.
  const say = call.has("json") ? console.warn : console.log;
  const only = call.value("plugin");
  await loadAndCheck(registry, call);
  const plugins = only === undefined ? registry.current() : [watched(only, registry, call, builtins, say)];
  let list: Ranked<Answer>[] = [];
  const search = new Search(
    { ...route(call.operand, plugins, call.service), plugins: registry.current() },
    {
      onList: (latest) => {
        list = latest;
      },
      onOutcome() {},
    },
    0,
  );
  const interrupted = Promise.withResolvers<void>();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interrupted.resolve());
  search.start();
  await within(MAX_WAIT_MS, Promise.race([search.settled, interrupted.promise]));
  search.end();
  registry.stop();

  if (call.has("json")) {
    console.log(
      encodeLine(list.map(({ row, list: { plugin } }, id) => toResult({ row, plugin }, id))).trimEnd(),
    );
  } else if (list.length === 0) {
    console.warn("No results.");
  } else if (!call.has("explain")) {
    console.log(
      table(list.map(({ row }) => [printable(row.name), styled("dim", printable(row.description ?? ""))])),
    );
  }
  if (call.has("explain")) say(explain(list, search.answers));
  return only !== undefined && search.answers.some(({ failed }) => failed) ? 1 : 0;
}

/** Only one list is printed, so what the service does after its first answer comes before it here. */
async function loadAndCheck(registry: Registry, { service }: Call): Promise<void> {
  const pace = new Pace();
  await warmUp(registry.current(), service, pace);
  await checkFiles(pace);
}

/** The one plugin to ask, waited for in full, with all that passes between us printed. */
function watched(
  id: string,
  registry: Registry,
  call: Call,
  builtins: readonly Builtin[],
  say: (text: string) => void,
): Plugin {
  const plugin = registry.current().find((candidate) => candidate.id === id);
  if (!plugin) {
    const { state, reason } = findPlugin(id, call, builtins);
    throw new Error(`${id} is ${state}: ${reason}`);
  }
  const started = performance.now();
  const note = (text: string): void =>
    say(`${styled("dim", `${(performance.now() - started).toFixed(1).padStart(7)} ms`)}  ${printable(text)}`);
  const claim = plugin.claim(call.operand);
  note(
    claim === "none"
      ? `${id} is not asked: the text does not match its prefix or regex`
      : `${id} claims the text as "${claim}"`,
  );
  listenToLog((_source, message) => note(message));
  return { ...plugin, waitMs: MAX_WAIT_MS };
}

function explain(list: Ranked<Answer>[], answers: Answer[]): string {
  const rows = list.map((ranked) => [
    printable(ranked.row.name),
    ranked.list.plugin.id,
    ranked.score.toFixed(1),
    reasonFor(ranked),
  ]);
  const times = answers.map(({ plugin, tookMs, leads, rows: offered, table: more }) => [
    plugin.id,
    tookMs === undefined ? "unfinished" : `${tookMs.toFixed(1)} ms`,
    leads ? "leads" : "shares",
    String(offered.length + (more?.fields.size ?? 0)),
  ]);
  return `${table([heading("ROW", "PLUGIN", "SCORE", "WHY"), ...rows])}\n\n${table([heading("PLUGIN", "TIME", "CLAIM", "OFFERED"), ...times])}`;
}

function reasonFor({ row, list, band, matched, score }: Ranked<Answer>): string {
  const level = reasonOf(matched);
  return [
    band === ALIAS_BAND && "alias",
    list.leads && "its plugin's keyword was typed",
    !list.leads && list.priority !== Priority.Default && `priority ${list.priority}`,
    row.above && "a window of an application that matches",
    row.score === undefined || row.above ? level : "placed by its plugin",
    score > matched && `history adds ${(score - matched).toFixed(1)}`,
  ]
    .filter(Boolean)
    .join("; ");
}
