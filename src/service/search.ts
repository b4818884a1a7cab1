/**
 * One search's life: asking the plugins, and deciding when a list goes out. `compose` makes its order.
 *
 *   The first list   goes out when every plugin has finished or had its wait. With nothing to show, it waits 500 ms.
 *   Providers        are not waited for. They are asked when typing pauses, if the list has room.
 *   Later rows       are gathered for a moment, and `revised` tells what the frontend can take of them.
 */
import { messageOf } from "../base/errors.ts";
import { within } from "../base/time.ts";
import { log } from "../disk/log.ts";
import { type Cause, isFrozen, leastWaitMs, losesLateRows, revised } from "../frontends/revise.ts";
import { type Outcome, problemRow } from "../plugin/item.ts";
import { GRACE_MS, PATIENCE_MS, type Plugin } from "../plugin/plugin.ts";
import type { Row } from "../plugin/row.ts";
import { compose } from "../ranking/list/compose.ts";
import { Level, WEAKEST_GUESS } from "../ranking/match/levels.ts";
import { type Answer, emptyAnswer, isFinished, isProvider, type List } from "./answer.ts";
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
  /** Set while rows wait for the next list. */
  private gathering?: { timer: Timer; cause: Cause };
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
    await Promise.all(this.answers.filter(({ plugin }) => plugin.builtin).map((answer) => this.ask(answer)));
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
    clearTimeout(this.gathering?.timer);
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
      if (!this.isInterrupted) log.warn(plugin.name, messageOf(error));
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

  /** Plans a further list for this answer's new rows. */
  private gather(answer: Answer): void {
    if (this.over || (isProvider(answer) && this.elapsed > LAST_CALL_MS)) return;
    this.gathering ??= { timer: setTimeout(() => this.review(), GATHER_MS), cause: "provider" };
    if (!isProvider(answer)) this.gathering.cause = "plugin";
  }

  /** Sends a list if one is due. */
  private review(): void {
    if (this.over) return;
    const { gathering, elapsed } = this;
    clearTimeout(gathering?.timer);
    this.gathering = undefined;
    if (!this.list) this.offerFirst(elapsed);
    else if (gathering && !this.isInterrupted) this.revise(this.list, gathering.cause);
    if (this.list && this.isInterrupted) this.end();
    else this.planReview(elapsed);
  }

  private offerFirst(elapsed: number): void {
    if (elapsed < this.dueMs) return;
    const list = this.composed();
    const missing = this.isInterrupted ? [] : this.awaited;
    // A frontend may take an early empty list for the whole answer, and a last resort would keep the first place.
    const isWorthSending = list.some(({ matched }) => matched === Level.none || matched >= WEAKEST_GUESS);
    if (!isWorthSending && missing.length > 0 && elapsed < PATIENCE_MS) return;
    this.send(list);
    this.firstList.resolve();
    if (missing.length > 0 && losesLateRows() && isFrozen(list, this.route.text))
      for (const { plugin } of missing) this.events.onUnheard?.(plugin, elapsed);
  }

  /** Sets the timer for the next wait that runs out. */
  private planReview(elapsed: number): void {
    const { awaited } = this;
    const hasProviders = this.answers.some((answer) => isProvider(answer) && !isFinished(answer));
    const deadlines = [this.dueMs, awaited.length > 0 ? PATIENCE_MS : 0, hasProviders ? LAST_CALL_MS : 0];
    const next = deadlines.find((ms) => ms > elapsed);
    clearTimeout(this.timer);
    if (next !== undefined) this.timer = setTimeout(() => this.review(), next - elapsed + 1);
    else if (!awaited.some((answer) => this.isWorthWaiting(answer))) this.lastList.resolve();
  }

  /** The unfinished plugins that the first list waits for. */
  private get awaited(): Answer[] {
    return this.answers.filter((answer) => !isFinished(answer) && !isProvider(answer));
  }

  /** When the last of them has had its wait. */
  private get dueMs(): number {
    const waits = this.awaited.map(({ waitMs, role }) => Math.max(waitMs, leastWaitMs(role)));
    return Math.min(Math.max(0, ...waits), this.isInterrupted ? GRACE_MS : PATIENCE_MS);
  }

  private get isInterrupted(): boolean {
    return this.controller.signal.aborted;
  }

  /** Whether `settled` still waits for it after every deadline has passed. */
  private isWorthWaiting({ role, waitMs }: Answer): boolean {
    return role === "leads" || waitMs > GRACE_MS || this.list?.length === 0;
  }

  private get elapsed(): number {
    return performance.now() - this.started;
  }

  private composed(): List {
    return compose(this.route.query, this.answers, this.wishes, this.route.limit);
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

  /**
   * Whether a provider's rows could still be shown. They are not wanted below a leading plugin's. That is judged by
   * the list and not by the route, because the calculator is asked `tax 2024` too, and gives no row for it.
   */
  private hasRoom(): boolean {
    const list = this.list ?? [];
    if (this.over || list.length >= this.route.limit || list[0]?.source.role === "leads") return false;
    return !isFrozen(list, this.route.text);
  }
}
