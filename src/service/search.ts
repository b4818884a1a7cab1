/** One search's life: asking the plugins, and deciding when a list goes out. `compose` makes its order. */
import { messageOf } from "../base/errors.ts";
import { within } from "../base/time.ts";
import { log } from "../disk/log.ts";
import { type Cause, isFrozen, losesLateRows, revised } from "../frontends/revise.ts";
import { type Outcome, problemRow } from "../plugin/item.ts";
import { GRACE_MS, LONG_GRACE_MS, PATIENCE_MS, type Plugin } from "../plugin/plugin.ts";
import type { Row } from "../plugin/row.ts";
import { compose } from "../ranking/list/compose.ts";
import { WEAKEST_GUESS } from "../ranking/match/levels.ts";
import { type Answer, emptyAnswer, isFinished, isLate, type List } from "./answer.ts";
import { preferencesFor, type Wishes } from "./preferences.ts";
import type { Route } from "./route.ts";

/** Rows that come after the first list are gathered for this long, and share an Update. */
const GATHER_MS = 50;
/** No new text for this long is a pause in typing. People type a key about every 150 ms. */
const PAUSE_MS = 180;
/** After this a provider's row would come as a surprise. It is a little under the 1.5 s that the manual promises. */
const LAST_CALL_MS = 1400;

export interface SearchEvents {
  onList(list: List): void;
  onOutcome(outcome: Outcome, plugin: Plugin): void;
  /** The first list went out without this plugin's rows, and the frontend cannot take them later. */
  onUnheard?(plugin: Plugin, waitedMs: number): void;
}

export class Search {
  readonly answers: Answer[];
  private readonly firstList = Promise.withResolvers<void>();
  private readonly lastList = Promise.withResolvers<void>();
  private readonly controller = new AbortController();
  private readonly started = performance.now();
  private wishes: Wishes;
  private list?: List;
  private timer?: Timer;
  private gathering?: Timer;
  /** Whose rows are being gathered. */
  private cause: Cause = "provider";
  private pause?: Promise<boolean>;
  private over = false;

  /** Where nobody is typing, `pauseMs` is 0. */
  constructor(
    readonly route: Route,
    private readonly events: SearchEvents,
    private readonly pauseMs: number = PAUSE_MS,
  ) {
    this.answers = route.asked.map((asked) => emptyAnswer(asked, route.query));
    this.wishes = preferencesFor(route.query);
  }

  /** Resolves when the first list has gone out. */
  get shown(): Promise<void> {
    return this.firstList.promise;
  }

  /** Resolves when no more lists are worth waiting for. */
  get settled(): Promise<void> {
    return this.lastList.promise;
  }

  get isShown(): boolean {
    return this.list !== undefined;
  }

  get isOver(): boolean {
    return this.over;
  }

  start(): void {
    for (const answer of this.answers) this.ask(answer)?.then(() => this.onAnswer(answer));
    this.review();
  }

  /** Files have changed: asks the built-ins again, and revises the list. */
  async askAgain(plugins: readonly Plugin[]): Promise<void> {
    this.route.plugins = plugins;
    this.wishes = preferencesFor(this.route.query);
    const prompt = this.answers.filter((answer) => answer.plugin.builtin && !isLate(answer));
    await Promise.all(prompt.map((answer) => this.ask(answer)));
    if (!this.over && this.list) this.revise(this.list, "files");
  }

  /** Stops the plugins' work. The search still gets its one list, of what there is. */
  interrupt(): void {
    this.controller.abort();
    this.review();
    if (this.list) this.end();
  }

  /** Nothing more goes out for it. */
  end(): void {
    this.over = true;
    clearTimeout(this.timer);
    clearTimeout(this.gathering);
    this.controller.abort();
    this.firstList.resolve();
    this.lastList.resolve();
  }

  private ask(answer: Answer): Promise<void> | undefined {
    const { plugin } = answer;
    const { query, limit, plugins } = this.route;
    const asked = performance.now();
    const finish = (rows: Row[]): void => {
      answer.rows = rows;
      answer.tookMs = performance.now() - asked;
    };
    const fail = (error: unknown): void => {
      if (!this.controller.signal.aborted) log.warn(plugin.name, messageOf(error));
      answer.failed = true;
      finish(answer.role === "shares" ? [] : [problemRow(`${plugin.name} failed`, messageOf(error))]);
    };
    try {
      const result = plugin.search(query, {
        signal: this.controller.signal,
        limit,
        plugins,
        shown: this.shown,
        favoured: this.wishes.favoured,
        best: (rows) => compose(query, [{ ...answer, rows }], this.wishes, rows.length).map(({ row }) => row),
        paused: () => this.paused(),
        publish: (rows) => {
          answer.rows = rows;
          this.gather(answer);
        },
        respond: (outcome) => this.events.onOutcome(outcome, plugin),
      });
      if (result instanceof Promise) return result.then(finish, fail);
      finish(result);
    } catch (error) {
      fail(error);
    }
    return undefined;
  }

  private onAnswer(answer: Answer): void {
    if (this.list) this.gather(answer);
    if (!this.list || this.answers.every(isFinished)) this.review();
  }

  private gather(answer: Answer): void {
    if (this.over || (isLate(answer) && this.elapsed > LAST_CALL_MS)) return;
    if (!isLate(answer)) this.cause = "plugin";
    this.gathering ??= setTimeout(() => this.review(), GATHER_MS);
  }

  /** Sends a list if one is due, and sets the timer for when the next could be. */
  private review(): void {
    if (this.over) return;
    const { gathering, cause, elapsed } = this;
    clearTimeout(this.timer);
    clearTimeout(gathering);
    this.gathering = undefined;
    this.cause = "provider";
    const isHurried = this.controller.signal.aborted;
    const pending = this.answers.filter((answer) => !isFinished(answer));
    const awaited = pending.filter((answer) => !isLate(answer));
    const due = Math.min(Math.max(0, ...awaited.map(waitFor)), isHurried ? GRACE_MS : PATIENCE_MS);
    const isPatient = awaited.length > 0 && elapsed < PATIENCE_MS;
    if (this.list) {
      if (gathering && !isHurried) this.revise(this.list, cause);
    } else if (elapsed >= due) {
      const list = this.composed();
      // A frontend may take an early empty list for the whole answer, and a last resort would keep the first place.
      const isWorthSending = list.some(({ matched }) => matched === 0 || matched >= WEAKEST_GUESS);
      if (isWorthSending || !isPatient || isHurried) this.sendFirst(list, isHurried ? [] : awaited);
    }
    const hasLateOnes = pending.some(isLate) && elapsed < LAST_CALL_MS;
    const next = elapsed < due ? due : isPatient ? PATIENCE_MS : hasLateOnes ? LAST_CALL_MS : undefined;
    if (this.list && isHurried) this.end();
    else if (next !== undefined) this.timer = setTimeout(() => this.review(), next - elapsed + 1);
    else if (!awaited.some((answer) => this.isWorthWaiting(answer))) this.lastList.resolve();
  }

  private isWorthWaiting({ role, waitMs }: Answer): boolean {
    return role === "leads" || waitMs > GRACE_MS || this.list?.length === 0;
  }

  private get elapsed(): number {
    return performance.now() - this.started;
  }

  private composed(): List {
    return compose(this.route.query, this.answers, this.wishes, this.route.limit);
  }

  private sendFirst(list: List, missing: Answer[]): void {
    this.send(list);
    this.firstList.resolve();
    if (missing.length > 0 && losesLateRows() && isFrozen(list, this.route.text))
      for (const { plugin } of missing) this.events.onUnheard?.(plugin, this.elapsed);
  }

  private revise(shown: List, cause: Cause): void {
    this.send(revised(shown, this.composed(), cause, this.route));
  }

  private send(list: List): void {
    this.list = list;
    this.events.onList(list);
  }

  private paused(): Promise<boolean> {
    this.pause ??= this.shown.then(async () => {
      // The timer ends with the search, or it would keep every search of a burst of typing in memory.
      const ended = new Promise((resolve) => this.controller.signal.addEventListener("abort", resolve));
      if (this.hasRoom()) await within(Math.max(0, this.pauseMs - this.elapsed), ended);
      return this.hasRoom();
    });
    return this.pause;
  }

  /** The calculator is asked `tax 2024` too, so only its answer shows that the text was a sum and no name. */
  private hasRoom(): boolean {
    const list = this.list ?? [];
    if (this.over || list.length >= this.route.limit || list[0]?.source.role === "leads") return false;
    return !isFrozen(list, this.route.text);
  }
}

function waitFor({ waitMs }: Answer): number {
  return waitMs < LONG_GRACE_MS && losesLateRows() ? LONG_GRACE_MS : waitMs;
}
