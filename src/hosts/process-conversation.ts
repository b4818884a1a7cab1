/**
 * The exchange with a process plugin. Replies do not say which request they answer, so only one
 * Search is ever outstanding: a newer one waits in `next` until the older is finished.
 */

import { messageOf } from "../base/errors.ts";
import { log } from "../disk/log.ts";
import { programName } from "../formats/exec-line.ts";
import type { SearchContext } from "../plugin/plugin.ts";
import type { Row, RowAction } from "../plugin/row.ts";
import type { PluginReply, PluginRow } from "../protocol/replies.ts";
import type { Request } from "../protocol/requests.ts";
import { fieldsOf } from "../ranking/fields.ts";
import { ProcessLink } from "./process-link.ts";

const MAX_ROWS = 10_000;
const FINISH_TIMEOUT_MS = 10_000;
/** Public plugins crash on half-typed queries, so the first few deaths cost nothing. */
const FREE_DEATHS = 2;
const FIRST_BACK_OFF_MS = 250;
const MAX_BACK_OFF_MS = 4000;
/** After a "Finished" that is in doubt, the next Search waits this long for the real answer. */
const DOUBT_MS = 250;

interface Ask {
  query: string;
  context: SearchContext;
  rows: Row[];
  resolve(rows: Row[]): void;
  /** Whether a process that exits between two requests may have missed it. */
  mayBeMissed?: boolean;
  /** Whether a bare "Finished" could be the answer to the request before it instead. */
  inDoubt?: boolean;
}

export interface Identity {
  id: string;
  name: string;
  argv: string[];
  /** Whether picks of all its rows are remembered. */
  history: boolean;
}

export class Conversation {
  deactivated = false;
  private link?: ProcessLink;
  private outstanding?: Ask;
  private next?: Ask;
  private latest?: Ask;
  /** The search whose row was last acted on. A late answer to that must not disturb a newer one. */
  private actedOn?: Ask;
  private timer?: Timer;
  private menu?: (options: { id?: number; name: string }[]) => void;
  /** Rows that came with no Search outstanding, and what they would mean if finished. */
  private strays: Row[] = [];
  private straysAre: "nothing" | "submenu" | { answerTo: Ask } = "nothing";
  /** Of this process: its replies, whether it was ever sent anything but a Search, and just now. */
  private talk = { replies: 0, othersEver: false, otherLast: false };
  /** A wait for the real answer was in vain: this plugin sends no spare "Finished". */
  private trusted = false;
  private deaths = 0;
  /** No Search is sent before this time. */
  private heldUntil = 0;

  constructor(private readonly identity: Identity) {}

  search(query: string, context: SearchContext): Promise<Row[]> {
    const { promise, resolve } = Promise.withResolvers<Row[]>();
    const ask: Ask = { query, context, rows: [], resolve };
    this.next = this.latest = ask;
    context.signal.addEventListener("abort", () => {
      if (this.next === ask) this.next = undefined;
      if (this.outstanding === ask) this.sendOther("Interrupt");
      resolve(ask.rows.slice());
    });
    this.sendNext();
    return promise;
  }

  stop(): void {
    this.link?.stop();
    this.link = undefined;
    this.next?.resolve([]);
    this.next = undefined;
    this.finish();
  }

  private sendNext(): void {
    const ask = this.next;
    if (!ask || this.outstanding) return;
    clearTimeout(this.timer);
    const held = this.heldUntil - performance.now();
    if (held > 0) {
      this.timer = setTimeout(() => this.sendNext(), held);
      return;
    }
    if (typeof this.straysAre === "object" && this.straysAre.answerTo.inDoubt) this.trusted = true;
    this.next = undefined;
    this.outstanding = ask;
    ask.mayBeMissed = this.link !== undefined;
    try {
      const link = this.connect();
      link.send({ Search: ask.query });
      const fault = `no "Finished" within ${FINISH_TIMEOUT_MS / 1000} s`;
      this.timer = setTimeout(() => link.refuse(fault), FINISH_TIMEOUT_MS);
    } catch (error) {
      log.warn(this.identity.name, messageOf(error));
      this.countDeath();
      this.finish();
      return;
    }
    this.strays = [];
    // A "Finished" for an earlier Context, Activate or Interrupt may be taken for this Search's own.
    this.straysAre = this.talk.othersEver ? { answerTo: ask } : "nothing";
    ask.inDoubt = this.talk.otherLast && !this.trusted;
    this.talk.otherLast = false;
  }

  private sendOther(request: Request): void {
    this.connect().send(request);
    Object.assign(this.talk, { othersEver: true, otherLast: true });
  }

  /** Sends a request about a row. */
  private request(request: Request, answer: "nothing" | "submenu" = "nothing"): undefined {
    this.sendOther(request);
    this.actedOn = this.latest;
    this.strays = [];
    this.straysAre = answer;
  }

  private connect(): ProcessLink {
    if (this.link) return this.link;
    const link: ProcessLink = new ProcessLink(this.identity.name, this.identity.argv, {
      onReply: (reply) => {
        if (link === this.link) this.receive(reply);
        else if (link.activated) this.passOn(reply);
      },
      onLost: (refused) => this.lost(refused),
    });
    this.link = link;
    this.talk = { replies: 0, othersEver: false, otherLast: false };
    return link;
  }

  private receive(reply: PluginReply): void {
    const ask = this.outstanding;
    this.talk.replies++;
    if (ask) ask.mayBeMissed = false;
    if (ask && typeof reply === "object") ask.inDoubt = false;
    if (reply === "Finished") {
      this.deaths = 0;
      if (ask && !ask.inDoubt) this.actedOn = undefined;
      if (ask?.inDoubt) this.heldUntil = performance.now() + DOUBT_MS;
      if (ask) this.finish();
      else this.finishStrays();
      this.sendNext();
    } else if (reply === "Clear") {
      if (ask) ask.rows = [];
      else this.strays = [];
      ask?.context.publish(ask.rows);
    } else if (reply === "Deactivate") {
      this.deactivated = true;
      this.stop();
    } else if (reply !== "Close" && "Append" in reply) {
      this.append(reply.Append);
    } else if (reply !== "Close" && "Context" in reply) {
      this.menu?.(reply.Context.options);
    } else {
      this.passOn(reply);
    }
  }

  private passOn(reply: PluginReply): void {
    const context = (this.actedOn ?? this.latest)?.context;
    if (reply === "Close") context?.respond("close");
    else if (typeof reply === "string") return;
    else if ("DesktopEntry" in reply) context?.respond({ launch: reply.DesktopEntry });
    else if ("Fill" in reply) {
      if (!this.outstanding) this.straysAre = "submenu";
      context?.respond({ fill: reply.Fill });
    }
  }

  private append(sent: PluginRow): void {
    const ask = this.outstanding;
    if (ask?.context.signal.aborted) return;
    const rows = ask?.rows ?? this.strays;
    if (rows.length >= MAX_ROWS) {
      this.link?.refuse(`it sent more than ${MAX_ROWS} rows`);
      return;
    }
    rows.push(this.toRow(sent));
    ask?.context.publish(rows);
  }

  private finish(): void {
    clearTimeout(this.timer);
    const ask = this.outstanding;
    this.outstanding = undefined;
    if (ask) ask.resolve(ask.rows);
    else this.menu?.([]);
    this.sendNext();
  }

  private finishStrays(): void {
    const rows = this.strays;
    this.strays = [];
    this.menu?.([]);
    if (this.straysAre === "submenu" && rows.length > 0) this.latest?.context.respond({ show: rows });
    if (typeof this.straysAre !== "object") return;
    const ask = this.straysAre.answerTo;
    ask.inDoubt = false;
    if (rows.length > 0) {
      // In place: the search may not have taken up the list that it was first given yet.
      ask.rows.splice(0, ask.rows.length, ...rows);
      ask.context.publish(ask.rows);
    }
    this.heldUntil = 0;
  }

  private lost(refused: boolean): void {
    const ask = this.outstanding;
    this.link = undefined;
    this.finishStrays();
    const answered = this.talk.replies > 0 && !refused;
    if (answered) this.deaths = 0;
    else this.countDeath();
    if (answered && ask?.mayBeMissed && !ask.context.signal.aborted) {
      this.outstanding = undefined;
      this.next = ask;
    }
    this.finish();
  }

  private countDeath(): void {
    const excess = this.deaths++ - FREE_DEATHS;
    if (excess >= 0)
      this.heldUntil = performance.now() + Math.min(FIRST_BACK_OFF_MS * 2 ** excess, MAX_BACK_OFF_MS);
  }

  private toRow({ id, name, description, keywords, icon, exec, window }: PluginRow): Row {
    return {
      name,
      description,
      icon,
      window,
      key: this.identity.history || exec ? `${this.identity.id}:${name}` : undefined,
      fields: fieldsOf({
        names: [name],
        keywords,
        program: exec && programName(exec),
        comments: [description],
      }),
      activate: () => this.request({ Activate: id }, "submenu"),
      complete: () => this.request({ Complete: id }),
      quit: () => this.request({ Quit: id }),
      actions: () => this.askForMenu(id),
    };
  }

  private askForMenu(id: number): Promise<RowAction[]> {
    const { promise, resolve } = Promise.withResolvers<RowAction[]>();
    this.menu?.([]);
    this.menu = (options) => {
      this.menu = undefined;
      const ids = new Set(options.map((option) => option.id));
      const usable = ids.size === options.length && !ids.has(undefined);
      resolve(
        options.map(({ name, id: given }, index) => ({
          name,
          id: usable ? given : index,
          activate: () => this.request({ ActivateContext: { id, context: given ?? index } }, "submenu"),
        })),
      );
    };
    this.request({ Context: id });
    return promise;
  }
}
