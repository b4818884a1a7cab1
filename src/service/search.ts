/** One search's life: asking the plugins, and deciding when a list goes out. */
import { messageOf } from "../base/errors.ts";
import { within } from "../base/time.ts";
import { log } from "../disk/log.ts";
import { type Outcome, problemRow } from "../plugin/item.ts";
import { GRACE_MS, PATIENCE_MS, type Plugin } from "../plugin/plugin.ts";
import type { Row } from "../plugin/row.ts";
import { type Ranked, rank } from "../ranking/rank.ts";
import { type Answer, emptyAnswer, isFinished } from "./answer.ts";
import { LateRows } from "./late-rows.ts";
import {
  identityOf,
  isGuess,
  leavingRoom,
  minorRows,
  namedRows,
  type Ranking,
  takesMinorRows,
  withMinorRows,
} from "./minor-rows.ts";
import { preferencesFor } from "./preferences.ts";
import type { Route } from "./route.ts";

/** Between further Updates, while a plugin is still sending rows. */
const REFRESH_MS = 50;
/** No new text for this long is a pause in typing. People type a key about every 150 ms. */
const PAUSE_MS = 180;

export interface SearchEvents {
  onList(list: Ranked<Answer>[]): void;
  onOutcome(outcome: Outcome, plugin: Plugin): void;
}

export class Search {
  readonly answers: Answer[];
  private readonly firstList = Promise.withResolvers<void>();
  private readonly lastList = Promise.withResolvers<void>();
  private readonly ended = Promise.withResolvers<void>();
  private readonly controller = new AbortController();
  private readonly started = performance.now();
  /** The answers that are ranked. The others came too late for that, and are appended. */
  private ranked: Answer[] = [];
  private appended: Ranked<Answer>[] = [];
  private late?: LateRows;
  private list?: Ranked<Answer>[];
  private timer?: Timer;
  private pause?: Promise<boolean>;
  private refreshing = false;
  private over = false;

  /** Where nobody is typing, `pauseMs` is 0. */
  constructor(
    readonly route: Route,
    private readonly events: SearchEvents,
    private readonly pauseMs: number = PAUSE_MS,
  ) {
    this.answers = route.asked.map((asked) => emptyAnswer(asked, route.query));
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
    for (const answer of this.answers) void this.ask(answer);
    this.ranked = this.answers.filter((answer) => answer.claim !== "extra" || isFinished(answer));
    this.review();
  }

  /** Files have changed: asks the built-ins again, and sends the list if it now looks different. */
  async askAgain(plugins: readonly Plugin[]): Promise<void> {
    this.route.plugins = plugins;
    await Promise.all(
      this.ranked.filter(({ plugin }) => plugin.builtin).map((answer) => this.ask(answer, true)),
    );
    if (!this.over && this.list) this.send(this.rank(false));
  }

  /** Stops the plugins' work. The search still gets its one list, of what there is. */
  interrupt(): void {
    if (this.list) {
      this.end();
      return;
    }
    this.controller.abort();
    this.review();
  }

  /** Nothing more goes out for it. */
  end(): void {
    this.over = true;
    clearTimeout(this.timer);
    this.late?.end();
    this.controller.abort();
    this.firstList.resolve();
    this.lastList.resolve();
    this.ended.resolve();
  }

  private ask(answer: Answer, again: boolean = false): Promise<void> | undefined {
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
      finish(answer.leads ? [problemRow(`${plugin.name} failed`, messageOf(error))] : []);
    };
    try {
      const result = plugin.search(query, {
        signal: this.controller.signal,
        limit,
        plugins,
        shown: this.shown,
        paused: () => this.paused(),
        publish: (rows) => {
          answer.rows = rows;
          if (answer.claim !== "extra") this.refreshSoon();
        },
        offerTable: (table) => {
          answer.table = table;
        },
        respond: (outcome) => this.events.onOutcome(outcome, plugin),
      });
      if (result instanceof Promise)
        return result.then(finish, fail).then(() => {
          if (answer.claim === "extra") this.late?.review();
          else if (!again) this.review();
        });
      finish(result);
    } catch (error) {
      fail(error);
    }
    return undefined;
  }

  private paused(): Promise<boolean> {
    this.pause ??= this.shown.then(async () => {
      const left = this.started + this.pauseMs - performance.now();
      // The timer ends with the search, or it would keep every search of a burst of typing in memory.
      if (this.hasRoom()) await within(Math.max(0, left), this.ended.promise);
      return this.hasRoom();
    });
    return this.pause;
  }

  private hasRoom(): boolean {
    const list = this.list ?? [];
    return !this.over && list.length < this.route.limit && takesMinorRows(list);
  }

  private refreshSoon(): void {
    if (this.refreshing || this.over) return;
    this.refreshing = true;
    setTimeout(() => {
      this.refreshing = false;
      this.review();
    }, REFRESH_MS);
  }

  /** Sends a list if one is due, and sets the timer for when the next could be. */
  private review(): void {
    if (this.over) return;
    clearTimeout(this.timer);
    const hurried = this.controller.signal.aborted;
    const elapsed = performance.now() - this.started;
    const pending = this.ranked.filter((answer) => !isFinished(answer));
    const due = Math.min(
      Math.max(0, ...pending.map((answer) => answer.waitMs)),
      hurried ? GRACE_MS : PATIENCE_MS,
    );
    const patient = pending.length > 0 && elapsed < PATIENCE_MS;
    if (this.list || elapsed >= due) {
      const list = this.rank(true);
      // An early empty list would make COSMIC's Alt-Tab give up, and a guess would keep the first place.
      const nothing = list.every((ranked) => ranked.row.lastResort || isGuess(ranked));
      if (this.list || !nothing || !patient || hurried) this.send(list);
    }
    if (this.list && hurried) this.end();
    else if (patient)
      this.timer = setTimeout(() => this.review(), (elapsed < due ? due : PATIENCE_MS) - elapsed + 1);
    else this.settleIfDone();
  }

  private settleIfDone(): void {
    const isWorthWaiting = (answer: Answer): boolean =>
      !isFinished(answer) && (answer.leads || answer.waitMs > GRACE_MS || this.list?.length === 0);
    const isPatient =
      this.ranked.some((answer) => !isFinished(answer)) && performance.now() - this.started < PATIENCE_MS;
    if (!this.late && !isPatient && !this.ranked.some(isWorthWaiting)) this.lastList.resolve();
  }

  private ranking(): Ranking {
    const { query, limit } = this.route;
    const needsHistory = query !== "" || this.answers.some((answer) => answer.order === "match");
    return { query, limit, preferences: preferencesFor(query, needsHistory) };
  }

  private rank(keepFirst: boolean): Ranked<Answer>[] {
    const ranking = this.ranking();
    const { query, limit, preferences } = ranking;
    const isMinor = ({ claim }: Answer): boolean => claim === "extra" || claim === "keyword";
    const main = this.ranked.filter((answer) => !isMinor(answer) && answer.claim !== "named");
    const minor = this.ranked.filter((answer) => isMinor(answer) && answer.rows.length > 0);
    let list = rank(query, main, limit, preferences);
    const named = this.ranked.filter(({ claim }) => claim === "named");
    if (named.length > 0) list = [...namedRows(named, ranking), ...list];
    if (minor.length > 0) list = withMinorRows(list, minor, ranking);
    // The user may be about to press Enter: a sharing plugin's late rows never take the first place.
    const first = keepFirst ? this.list?.[0] : undefined;
    const isOffered = first && (first.list.table !== undefined || first.list.rows.includes(first.row));
    if (isOffered && list[0] && !list[0].list.leads && !first.row.lastResort)
      list = [first, ...list.filter(({ row }) => row !== first.row)];
    if (this.ranked.length < this.answers.length) list = leavingRoom(list, limit);
    if (this.appended.length === 0) return list.slice(0, limit);
    const listed = new Set(list.map(identityOf));
    return [...list, ...this.appended.filter((late) => !listed.has(identityOf(late)))].slice(0, limit);
  }

  private send(list: Ranked<Answer>[]): void {
    const before = this.list;
    if (before?.length === list.length && before.every((old, at) => old.row === list[at]?.row)) return;
    this.list = list;
    this.events.onList(list);
    this.firstList.resolve();
    if (!before && this.ranked.length < this.answers.length) this.awaitLateRows();
  }

  private awaitLateRows(): void {
    const waiting = this.answers.filter((answer) => !this.ranked.includes(answer));
    const { limit } = this.route;
    // The plugins that left room for the late rows may fill what those do not need.
    const offered = this.ranked.filter(({ claim }) => claim === "extra");
    this.late = new LateRows(waiting, performance.now() - this.started, (answers, isLast) => {
      offered.push(...answers);
      const shown = this.list ?? [];
      const more = shown.length < limit ? minorRows(shown, offered, this.ranking()) : [];
      const longer = [...shown, ...more].slice(0, limit);
      const allowed = isLast ? longer : leavingRoom(longer, limit);
      const added = allowed.filter((one) => !shown.includes(one));
      this.appended.push(...added);
      this.send([...shown, ...added]);
      if (!isLast) return;
      this.late = undefined;
      this.settleIfDone();
    });
    this.late.review();
  }
}
