/**
 * The exchange with a process plugin. Its replies do not say which request they answer, so only one
 * Search is outstanding at a time, and the state says what a list of rows means right now.
 *
 *   any other state ── Search ──→ searching ── Finished ─┬─→ idle      it was only ever sent Searches
 *                                     │                  ├─→ answered  it was once sent something else
 *                                     │                  ├─→ doubting  that was just before, and no row came
 *                  idle ←── it dies ──┘                  └─→ submenu   a row was activated meanwhile
 *
 *   doubting ── Finished ──→ answered
 *   any state but searching ── Activate, or its Fill ──→ submenu
 *   any state but searching ── Complete, Context or Quit ──→ idle
 *
 * `answered` and `doubting` exist because some plugins also send "Finished" for a Context, an Activate
 * or an Interrupt. We may take that for the end of the next Search, whose real answer then follows.
 */
import { problemRow } from "../plugin/item.ts";
import type { SearchContext } from "../plugin/plugin.ts";
import type { Row } from "../plugin/row.ts";
import type { PluginReply, PluginRow } from "../protocol/replies.ts";
import type { Request } from "../protocol/requests.ts";
import { isActivation, type Loss, ProcessLink } from "./process-link.ts";
import { Restarts } from "./process-restarts.ts";
import { type MenuOption, type RowOwner, toRow } from "./process-row.ts";

/** More than any frontend can show. A plugin that sends more has run away. */
const MAX_ROWS = 10_000;
const FINISH_TIMEOUT_MS = 10_000;
/** After a "Finished" that is in doubt, the next Search waits this long for the real answer. */
const DOUBT_MS = 250;

/** One search that the service wants answered. */
interface Ask extends PromiseWithResolvers<Row[]> {
  query: string;
  context: SearchContext;
  rows: Row[];
}

type State =
  /** No list is expected, and one that comes is dropped. */
  | { is: "idle" }
  /** `mayBeMissed`: the process was already running, and could exit without having read the Search. */
  | { is: "searching"; ask: Ask; after: Exclude<State["is"], "searching">; mayBeMissed: boolean }
  /** A further list takes the place of the search's answer. */
  | { is: "answered"; ask: Ask; rows: Row[] }
  /** The same, but that list is likely enough for the next Search to wait for it. */
  | { is: "doubting"; ask: Ask; rows: Row[]; until: number }
  /** A list takes the place of all that is on screen. */
  | { is: "submenu"; rows: Row[] };

/** One run of the plugin's process. */
interface Life {
  link: ProcessLink;
  /** When it was last sent anything but a Search. */
  otherRequest: "never" | "before the last Search" | "since the last Search";
  /** The search whose row was last acted on. A late answer goes there, and not to a newer search. */
  actedOn?: Ask;
}

export interface Identity extends Pick<RowOwner, "id" | "history"> {
  name: string;
  argv: string[];
}

export class Conversation {
  deactivated = false;
  private state: State = { is: "idle" };
  private life?: Life;
  /** The newest search, and whether it still waits for its turn. */
  private latest?: { ask: Ask; waiting: boolean };
  /** While searching, the deadline for "Finished". Otherwise, the end of the waiting search's pause. */
  private timer?: Timer;
  private onMenu?: (options: MenuOption[]) => void;
  /** Set once a wait in `doubting` has brought nothing, which shows that the plugin sends no spare "Finished". */
  private trusted = false;
  private readonly restarts = new Restarts();
  private readonly owner: RowOwner;

  constructor(private readonly identity: Identity) {
    this.owner = { ...identity, request: (it) => this.request(it), askForMenu: (id) => this.askForMenu(id) };
  }

  /** Rejects, naming the cause, if the plugin fails before it has sent a row. */
  search(query: string, context: SearchContext): Promise<Row[]> {
    const ask: Ask = { query, context, rows: [], ...Promise.withResolvers<Row[]>() };
    const latest = { ask, waiting: true };
    this.latest = latest;
    context.signal.addEventListener("abort", () => {
      latest.waiting = false;
      if (this.state.is === "searching" && this.state.ask === ask) this.sendOther("Interrupt");
      ask.resolve(ask.rows.slice());
    });
    this.sendWaitingSearch();
    return ask.promise;
  }

  stop(): void {
    this.life?.link.stop();
    if (this.state.is === "searching") this.state.ask.resolve(this.state.ask.rows);
    if (this.latest?.waiting) this.latest.ask.resolve([]);
    if (this.latest) this.latest.waiting = false;
    this.endLife();
  }

  private sendWaitingSearch(): void {
    const { state, latest } = this;
    if (state.is === "searching") return;
    clearTimeout(this.timer);
    if (!latest?.waiting) return;
    const doubt = state.is === "doubting" ? state.until - performance.now() : 0;
    const pause = Math.max(doubt, this.restarts.pauseFor(latest.ask.query));
    if (pause > 0) {
      this.timer = setTimeout(() => this.sendWaitingSearch(), pause);
      return;
    }
    this.trusted ||= state.is === "doubting";
    latest.waiting = false;
    try {
      this.sendSearch(latest.ask);
    } catch (error) {
      this.restarts.diedOn(latest.ask.query);
      latest.ask.reject(error);
    }
  }

  private sendSearch(ask: Ask): void {
    const mayBeMissed = this.life !== undefined;
    const life = this.connect();
    life.link.send({ Search: ask.query });
    const fault = `no "Finished" within ${FINISH_TIMEOUT_MS / 1000} s`;
    this.timer = setTimeout(() => life.link.refuse(fault), FINISH_TIMEOUT_MS);
    const inDoubt = life.otherRequest === "since the last Search" && !this.trusted;
    const after = life.otherRequest === "never" ? "idle" : inDoubt ? "doubting" : "answered";
    if (after !== "idle") life.otherRequest = "before the last Search";
    this.state = { is: "searching", ask, after, mayBeMissed };
  }

  private sendOther(request: Request): Life {
    const life = this.connect();
    life.link.send(request);
    life.otherRequest = "since the last Search";
    return life;
  }

  /** Sends a request about a row. */
  private request(request: Request): undefined {
    this.sendOther(request).actedOn = this.latest?.ask;
    const opensList = isActivation(request);
    if (this.state.is === "searching") this.state.after = opensList ? "submenu" : "idle";
    else this.state = opensList ? { is: "submenu", rows: [] } : { is: "idle" };
  }

  private askForMenu(id: number): Promise<MenuOption[]> {
    this.onMenu?.([]);
    return new Promise((resolve) => {
      this.onMenu = resolve;
      this.request({ Context: id });
    });
  }

  private connect(): Life {
    if (this.life) return this.life;
    const link = new ProcessLink(this.identity.name, this.identity.argv, {
      onReply: (reply) => (life === this.life ? this.receive(reply, life) : this.passOn(reply, life)),
      onLost: (loss) => this.lost(loss, life),
    });
    const life: Life = { link, otherRequest: "never" };
    this.life = life;
    return life;
  }

  private receive(reply: PluginReply, life: Life): void {
    const { state } = this;
    if (state.is === "searching") {
      state.mayBeMissed = false;
      if (state.after === "doubting" && typeof reply === "object") state.after = "answered";
    }
    if (reply === "Finished") {
      this.restarts.answered();
      if (state.is === "searching") this.finishSearch(state, life);
      else this.finishOtherList();
      this.sendWaitingSearch();
    } else if (reply === "Clear") {
      this.changeList(life);
    } else if (reply === "Deactivate") {
      this.deactivated = true;
      this.stop();
    } else if (reply !== "Close" && "Append" in reply) {
      this.changeList(life, reply.Append);
    } else if (reply !== "Close" && "Context" in reply) {
      this.onMenu?.(reply.Context.options);
    } else {
      const fills = reply !== "Close" && "Fill" in reply;
      if (fills && state.is !== "searching")
        this.state = { is: "submenu", rows: state.is === "idle" ? [] : state.rows };
      this.passOn(reply, life);
    }
  }

  /** Passes on the replies that are meant for the frontend. A process that was stopped may still send them. */
  private passOn(reply: PluginReply, life: Life): void {
    const context = (life.actedOn ?? this.latest?.ask)?.context;
    if (reply === "Close") context?.respond("close");
    else if (typeof reply === "string") return;
    else if ("DesktopEntry" in reply) context?.respond({ launch: reply.DesktopEntry });
    else if ("Fill" in reply) context?.respond({ fill: reply.Fill });
  }

  /** Adds a row to the list that is being sent, or without one clears that list. */
  private changeList(life: Life, sent?: PluginRow): void {
    const { state } = this;
    if (state.is === "idle" || (state.is === "searching" && state.ask.context.signal.aborted)) return;
    const list = state.is === "searching" ? state.ask : state;
    if (!sent) list.rows = [];
    else if (list.rows.length < MAX_ROWS) list.rows.push(toRow(sent, this.owner));
    else life.link.refuse(`it sent more than ${MAX_ROWS} rows`, { runaway: true });
    if (state.is === "searching") state.ask.context.publish(list.rows);
  }

  private finishSearch({ ask, after }: State & { is: "searching" }, life: Life): void {
    if (after === "idle") this.state = { is: after };
    else if (after === "submenu") this.state = { is: after, rows: [] };
    else if (after === "answered") this.state = { is: after, ask, rows: [] };
    else this.state = { is: after, ask, rows: [], until: performance.now() + DOUBT_MS };
    if (after !== "doubting") life.actedOn = undefined;
    ask.resolve(ask.rows);
  }

  /** Ends a list that came with no Search outstanding. */
  private finishOtherList(): void {
    const { state } = this;
    this.onMenu?.([]);
    if (state.is === "submenu") {
      if (state.rows.length > 0) this.latest?.ask.context.respond({ show: state.rows });
      state.rows = [];
    } else if (state.is === "answered" || state.is === "doubting") {
      const { ask, rows } = state;
      this.state = { is: "answered", ask, rows: [] };
      if (rows.length === 0) return;
      // The array is changed in place, since the service may not yet have taken it from the promise.
      ask.rows.splice(0, ask.rows.length, ...rows);
      ask.context.publish(ask.rows);
    }
  }

  private lost({ answered, owedActivation, failure }: Loss, life: Life): void {
    const { state, latest } = this;
    this.finishOtherList();
    this.endLife();
    if (state.is === "searching") {
      const { ask, mayBeMissed } = state;
      if (answered) this.restarts.answered();
      else this.restarts.diedOn(ask.query);
      if (answered && mayBeMissed && latest?.ask === ask && !ask.context.signal.aborted)
        latest.waiting = true;
      else if (ask.rows.length > 0) ask.resolve(ask.rows);
      else void failure.then((cause) => (cause ? ask.reject(new Error(cause)) : ask.resolve([])));
    } else if (owedActivation) {
      const title = `${this.identity.name} failed`;
      void failure.then((why) => why && life.actedOn?.context.respond({ show: [problemRow(title, why)] }));
    }
    this.sendWaitingSearch();
  }

  private endLife(): void {
    clearTimeout(this.timer);
    this.life = undefined;
    this.state = { is: "idle" };
    this.onMenu?.([]);
  }
}
