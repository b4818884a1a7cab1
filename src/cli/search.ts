/** `search`: one search, as the service would do it. */

import { Pace, within } from "../base/time.ts";
import { checkFiles, renewLateValues, takeLateValues } from "../disk/live.ts";
import { listenToLog } from "../disk/log.ts";
import { withoutPasswords } from "../formats/passwords.ts";
import { printable } from "../formats/text.ts";
import { sendingOrder } from "../frontends/deliver.ts";
import type { Builtin } from "../plugin/builtin.ts";
import { type Plugin, Priority } from "../plugin/plugin.ts";
import { encodeLine } from "../protocol/lines.ts";
import { reasonsFor } from "../ranking/list/reasons.ts";
import { classOf } from "../ranking/match/levels.ts";
import type { Answer, List } from "../service/answer.ts";
import { Registry } from "../service/registry.ts";
import { type Route, route } from "../service/route.ts";
import { toResults } from "../service/screen.ts";
import { Search } from "../service/search.ts";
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
  const interrupted = Promise.withResolvers<void>();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interrupted.resolve());
  let list: List = [];
  const onList = (latest: List): void => {
    list = latest;
  };
  const way = (): Route => {
    const plugins = only === undefined ? registry.current() : [watched(only, registry, call, builtins, say)];
    return { ...route(call.operand, plugins, call.service), plugins: registry.current() };
  };
  // Only one list is printed, so the check that the service makes after its first answer comes before that.
  registry.current();
  await checkFiles(new Pace());
  const search = new Search(way(), { onList, onOutcome() {} }, 0);
  search.start();
  await within(MAX_WAIT_MS, Promise.race([search.settled, interrupted.promise]));
  const hasChanged = await checkFiles(new Pace());
  await renewLateValues(new Pace());
  if (takeLateValues() || hasChanged) await search.askAgain(registry.current());
  search.end();
  registry.stop();

  if (call.has("json")) {
    const entries = list.map(({ row, source: { plugin } }) => ({ row, plugin }));
    const order = sendingOrder(
      list.map(({ row }) => row),
      call.operand,
    );
    console.log(encodeLine(toResults(entries, order, list.length)).trimEnd());
  } else if (list.length === 0) {
    console.warn("No results.");
  } else if (!call.has("explain")) {
    console.log(table(list.map(({ row }) => [shown(row.name), styled("dim", shown(row.description ?? ""))])));
  }
  if (call.has("explain")) say(explain(list, search.answers));
  return only !== undefined && search.answers.some(({ failed }) => failed) ? 1 : 0;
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

function explain(list: List, answers: Answer[]): string {
  const rows = list.map((placed) => {
    const { row, source, matched, fit, prior, history } = placed;
    const reasons = [
      ...(source.role !== "leads" && source.priority !== Priority.Default
        ? [`priority ${source.priority}`]
        : []),
      ...reasonsFor(placed),
    ];
    const terms = [fit, prior, history, fit + prior + history].map((term) => term.toFixed(0));
    return [shown(row.name), source.plugin.id, classOf(matched), ...terms, reasons.join("; ")];
  });
  const times = answers.map(({ plugin, tookMs, role, rows: offered }) => [
    plugin.id,
    tookMs === undefined ? "unfinished" : `${tookMs.toFixed(1)} ms`,
    role,
    String(offered.length),
  ]);
  const titles = heading("ROW", "PLUGIN", "CLASS", "FIT", "PRIOR", "HISTORY", "SCORE", "WHY");
  return `${table([titles, ...rows])}\n\n${table([heading("PLUGIN", "TIME", "CLAIM", "OFFERED"), ...times])}`;
}

function shown(text: string): string {
  return printable(withoutPasswords(text));
}
