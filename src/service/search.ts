/** One search's life: asking the plugins, and deciding when a list goes out. */

import { messageOf } from "../base/errors.ts";
import { log } from "../disk/log.ts";
import { type Outcome, problemRow } from "../plugin/item.ts";
import { GRACE_MS, PATIENCE_MS, type Plugin } from "../plugin/plugin.ts";
import type { Row } from "../plugin/row.ts";
import { type List, type Ranked, rank } from "../ranking/rank.ts";
import { preferencesFor } from "./preferences.ts";
import type { Route } from "./route.ts";

/** Between further Updates, while a plugin is still sending rows. */
const REFRESH_MS = 50;

export interface Answer extends List {
  plugin: Plugin;
  rows: Row[];
  /** How long the first Update waits for it. */
  waitMs: number;
  /** How long it took, once it has finished. */
  tookMs?: number;
}

export interface SearchEvents {
  onList(list: Ranked<Answer>[]): void;
  onOutcome(outcome: Outcome, plugin: Plugin): void;
}

export class Search {
  readonly answers: Answer[];
  private readonly firstList = Promise.withResolvers<void>();
  private readonly lastList = Promise.withResolvers<void>();
  private readonly controller = new AbortController();
  private readonly started = performance.now();
  private list?: Ranked<Answer>[];
  private timer?: Timer;
  private refreshing = false;
  private over = false;

  constructor(
    readonly route: Route,
    private readonly events: SearchEvents,
  ) {
    this.answers = route.asked.map(({ plugin, claim }) => ({
      plugin,
      rows: [],
      order: plugin.order,
      priority: plugin.priority,
      leads: claim !== "share",
      terms: plugin.terms?.(route.query),
      waitMs: plugin.waitMs ?? (claim === "share" ? GRACE_MS : PATIENCE_MS),
    }));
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

  start(): void {
    for (const answer of this.answers) this.ask(answer);
    this.review();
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
    this.controller.abort();
    this.firstList.resolve();
    this.lastList.resolve();
  }

  private ask(answer: Answer): void {
    const { plugin } = answer;
    const { query, limit, plugins } = this.route;
    const asked = performance.now();
    const finish = (rows: Row[]): void => {
      answer.rows = rows;
      answer.tookMs = performance.now() - asked;
    };
    const fail = (error: unknown): void => {
      if (!this.controller.signal.aborted) log.warn(plugin.name, messageOf(error));
      finish(answer.leads ? [problemRow(`${plugin.name} failed`, messageOf(error))] : []);
    };
    try {
      const result = plugin.search(query, {
        signal: this.controller.signal,
        limit,
        plugins,
        publish: (rows) => {
          answer.rows = rows;
          this.refreshSoon();
        },
        respond: (outcome) => this.events.onOutcome(outcome, plugin),
      });
      if (result instanceof Promise) void result.then(finish, fail).then(() => this.review());
      else finish(result);
    } catch (error) {
      fail(error);
    }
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
    const pending = this.answers.filter((answer) => answer.tookMs === undefined);
    const due = Math.min(
      Math.max(0, ...pending.map((answer) => answer.waitMs)),
      hurried ? GRACE_MS : PATIENCE_MS,
    );
    const patient = pending.length > 0 && elapsed < PATIENCE_MS;
    if (this.list || elapsed >= due) {
      const list = this.rank();
      // An early empty list would make COSMIC's Alt-Tab give up.
      const nothing = list.every(({ row }) => row.lastResort);
      if (this.list || !nothing || !patient || hurried) this.send(list);
    }
    if (this.list && hurried) this.end();
    else if (patient)
      this.timer = setTimeout(() => this.review(), (elapsed < due ? due : PATIENCE_MS) - elapsed + 1);
    else if (!pending.some((answer) => answer.leads || answer.waitMs > GRACE_MS || this.list?.length === 0))
      this.lastList.resolve();
  }

  private rank(): Ranked<Answer>[] {
    const { query, limit } = this.route;
    const needsHistory = query !== "" || this.answers.some((answer) => answer.order === "match");
    const list = rank(query, this.answers, limit, preferencesFor(query, needsHistory));
    // The user may be about to press Enter: a sharing plugin's late rows never take the first place.
    const first = this.list?.[0];
    const top = list[0];
    if (!first || !top || top.row === first.row || top.list.leads || first.row.lastResort) return list;
    if (!first.list.rows.includes(first.row)) return list;
    return [first, ...list.filter(({ row }) => row !== first.row)].slice(0, limit);
  }

  private send(list: Ranked<Answer>[]): void {
    const before = this.list;
    if (before?.length === list.length && before.every(({ row }, at) => row === list[at]?.row)) return;
    this.list = list;
    this.events.onList(list);
    this.firstList.resolve();
  }
}
