/**
 * What each request does.
 *
 *   Search      → route → Search asks the plugins → compose → Screen.show → Update
 *   Activate, ActivateContext, Complete, Context, Quit
 *               → wait for that Update → the row's own function → Close, Fill, DesktopEntry, …
 *   an Update   → Upkeep loads, checks the files and saves → another Update, if the list was wrong
 *   Interrupt   → the plugins stop working on the search
 *   Close       → the same, and plugins rest until the launcher opens again
 */

import { type Pace, within } from "../base/time.ts";
import { recheckFiles, takeLateValues } from "../disk/live.ts";
import { log } from "../disk/log.ts";
import { FRONTEND_LOG_SOURCE, frontend } from "../frontends/frontend.ts";
import { Keys } from "../frontends/keys.ts";
import type { Builtin, ServiceOptions } from "../plugin/builtin.ts";
import { type Plugin, TOO_SLOW } from "../plugin/plugin.ts";
import type { Request } from "../protocol/requests.ts";
import type { Response, SearchResult } from "../protocol/responses.ts";
import { LastFill } from "./last-fill.ts";
import { Registry } from "./registry.ts";
import { isSameRoute, route } from "./route.ts";
import { type Entry, Screen } from "./screen.ts";
import { Search } from "./search.ts";
import type { Completion } from "./tab.ts";
import { Upkeep } from "./upkeep.ts";

/** How long a request waits for the action before it. */
const ACTION_WAIT_MS = { short: 50, long: 1000 };
/** At the end of input, for a search that has not been answered at all. */
const LAST_SEARCH_WAIT_MS = 2000;

/** The latest search, and what the frontend shows for it. */
interface Current {
  text: string;
  search: Search;
  screen: Screen;
  /** The user has chosen one of its rows. */
  isFinal: boolean;
}

export function isSearch(request: Request | undefined): request is { Search: string } {
  return typeof request === "object" && "Search" in request;
}

export class Service {
  private readonly registry: Registry;
  private readonly upkeep = new Upkeep({
    warmUp: (pace) => this.warmUp(pace),
    onChange: () => this.correctList(),
  });
  private readonly lastFill = new LastFill();
  private readonly keys = new Keys();
  /** The plugins that have been logged as too slow, which is done once for each. */
  private readonly loggedSlow = new Set<string>();
  private hasLoggedFrontend = false;
  private current?: Current;
  private action?: { request: Request; done: Promise<void> };
  private isClosed = false;

  constructor(
    builtins: readonly Builtin[],
    private readonly options: ServiceOptions,
    private readonly send: (response: Response) => void,
  ) {
    this.registry = new Registry(builtins, options);
  }

  /** Resolves when the next request may take effect. */
  async handle(request: Request): Promise<void> {
    if (typeof request === "object" && "Activate" in request) this.keys.noteEnter();
    if (typeof request === "object" && "Complete" in request && this.keys.isTabsEcho()) return;
    const { action } = this;
    this.action = undefined;
    if (action) await within(waitAfter(action.request, request), action.done);
    if (isSearch(request)) {
      if (this.isClosed) this.reopen();
      takeLateValues();
      return this.search(this.lastFill.restore(request.Search));
    }
    if (request === "Interrupt" || request === "Close") this.current?.search.interrupt();
    if (request === "Interrupt") return;
    await this.current?.search.shown;
    if (request === "Close") {
      this.registry.rest();
      this.upkeep.rest();
      this.lastFill.forget();
      this.isClosed = true;
    } else if (request !== "Exit" && this.current) {
      this.current.isFinal ||= "Activate" in request || "ActivateContext" in request;
      if ("Complete" in request) this.keys.noteTab();
      this.action = { request, done: act(this.current.screen, request) };
    }
  }

  /** Resolves when the latest search has had its first list. Nothing where it has had it already. */
  get answering(): Promise<void> | undefined {
    const search = this.current?.search;
    return search?.isShown ? undefined : search?.shown;
  }

  /** Finishes what was asked before the input ended. */
  async drain(): Promise<void> {
    const search = this.current?.search;
    if (search && !search.isShown) await within(LAST_SEARCH_WAIT_MS, search.settled);
    if (search && !search.isOver) await within(LAST_SEARCH_WAIT_MS, this.upkeep.afterAnswer());
    await this.handle("Exit");
  }

  stop(): void {
    this.current?.search.end();
    this.registry.stop();
    this.upkeep.stop();
    this.logFrontend();
  }

  /** The first Search after a Close. The last check of the files may be hours old, so it no longer counts. */
  private reopen(): void {
    this.isClosed = false;
    this.upkeep.rest();
    recheckFiles();
  }

  /** `shown` is what the frontend has for this very text, and need not be sent again. */
  private search(text: string, shown?: SearchResult[]): void {
    if (this.current) {
      this.current.screen.replaced = true;
      this.current.search.end();
    }
    const list = this.lastFill.listFor(text);
    if (list) list(text);
    else this.startSearch(text, { shown });
  }

  private startSearch(text: string, { shown, footer }: { shown?: SearchResult[]; footer?: Entry }): void {
    const routed = route(text, this.registry.forText(text), this.options);
    const screen = new Screen(routed, this.keys, {
      send: (response) => {
        this.lastFill.note(response);
        this.send(response);
      },
      onSubmenu: () => search.end(),
      onTab: (completion, plugin) => this.noteTab(completion, plugin, current),
    });
    screen.results = shown;
    const search = new Search(routed, {
      onList: (list) => {
        const entries = list.map(({ row, source: { plugin } }) => ({ row, plugin }));
        screen.show(footer ? [...entries, footer] : entries);
        // A late row would take the footer's place.
        if (footer) search.end();
        void this.upkeep.afterAnswer();
      },
      onOutcome: (outcome, plugin) => screen.apply(outcome, plugin),
      onUnheard: (plugin, waitedMs) => this.logUnheard(plugin, waitedMs),
    });
    const current: Current = { text, search, screen, isFinal: false };
    this.current = current;
    search.start();
  }

  /** A menu is listed on its row's own screen, where the plugin still knows that row. */
  private noteTab({ text, menu, footer }: Completion, plugin: Plugin, from: Current): void {
    if (footer)
      this.lastFill.noteTab(text, (searched) =>
        this.startSearch(searched, { footer: { row: footer, plugin } }),
      );
    if (!menu) return;
    this.lastFill.noteTab(text, () => {
      this.current = from;
      from.screen.showTabMenu(text, menu, plugin);
    });
  }

  private async warmUp(pace: Pace): Promise<void> {
    this.logFrontend();
    await this.registry.warmUp(pace);
  }

  private logFrontend(): void {
    if (!this.hasLoggedFrontend && frontend().hasPerson) log.info(FRONTEND_LOG_SOURCE, frontend().name);
    this.hasLoggedFrontend = true;
  }

  private logUnheard({ id, builtin }: Plugin, waitedMs: number): void {
    if (builtin || this.loggedSlow.has(id)) return;
    this.loggedSlow.add(id);
    log.warn(id, `${TOO_SLOW} under ${frontend().name}: not finished after ${Math.round(waitedMs)} ms`);
  }

  /** Files have changed. A list that is closed, or on which the user has acted, is left as it is. */
  private async correctList(): Promise<void> {
    if (!this.current || this.current.isFinal || this.current.search.isOver) return;
    const { text, search, screen } = this.current;
    const plugins = this.registry.forText(text);
    if (isSameRoute(search.route, route(text, plugins, this.options))) await search.askAgain(plugins);
    else if (!frontend().hasPerson || !screen.results?.length) this.search(text, screen.results);
  }
}

/** Typing must stay quick whatever an action does. So must Enter, as many plugins never answer a Context. */
function waitAfter(action: Request, next: Request): number {
  const afterMenu = typeof action === "object" && "Context" in action && typeof next === "object";
  return isSearch(next) || next === "Interrupt" || afterMenu ? ACTION_WAIT_MS.short : ACTION_WAIT_MS.long;
}

function act(screen: Screen, request: Exclude<Request, string | { Search: string }>): Promise<void> {
  if ("Activate" in request) return screen.activate(request.Activate);
  if ("Complete" in request) return screen.complete(request.Complete);
  if ("Context" in request) return screen.context(request.Context);
  if ("Quit" in request) return screen.quit(request.Quit);
  return screen.activateContext(request.ActivateContext.id, request.ActivateContext.context);
}
