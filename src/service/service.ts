/**
 * What each request does.
 *
 *   Search      → route → Search asks the plugins → rank → Screen.show → Update
 *   Activate, ActivateContext, Complete, Context, Quit
 *               → wait for that Update → the row's own function → Close, Fill, DesktopEntry, …
 *   Interrupt   → the plugins stop working on the search
 *   Close       → the same, and plugins rest until the launcher opens again
 */

import { within } from "../base/time.ts";
import { recheckFiles } from "../disk/live.ts";
import type { Builtin, ServiceOptions } from "../plugin/builtin.ts";
import type { Request } from "../protocol/requests.ts";
import type { Response } from "../protocol/responses.ts";
import { Registry } from "./registry.ts";
import { route } from "./route.ts";
import { Screen } from "./screen.ts";
import { Search } from "./search.ts";

/** How long a request waits for the action before it. Typing must stay quick whatever that does. */
const ACTION_WAIT_MS = { search: 50, other: 1000 };
/** At the end of input, for a search that has not been answered at all. */
const LAST_SEARCH_WAIT_MS = 2000;

export function isSearch(request: Request | undefined): request is { Search: string } {
  return typeof request === "object" && "Search" in request;
}

export class Service {
  private readonly registry: Registry;
  private current?: { search: Search; screen: Screen };
  private action?: Promise<void>;

  constructor(
    builtins: readonly Builtin[],
    private readonly options: ServiceOptions,
    private readonly send: (response: Response) => void,
  ) {
    this.registry = new Registry(builtins, options);
  }

  /** Resolves when the next request may take effect. */
  async handle(request: Request): Promise<void> {
    const searches = isSearch(request);
    const { action } = this;
    this.action = undefined;
    if (action)
      await within(
        searches || request === "Interrupt" ? ACTION_WAIT_MS.search : ACTION_WAIT_MS.other,
        action,
      );
    if (searches) return this.search(request.Search);
    if (request === "Interrupt" || request === "Close") this.current?.search.interrupt();
    if (request === "Interrupt") return;
    await this.current?.search.shown;
    if (request === "Close") {
      this.registry.rest();
      recheckFiles();
    } else if (request !== "Exit" && this.current) {
      this.action = act(this.current.screen, request);
    }
  }

  /** Finishes what was asked before the input ended. */
  async drain(): Promise<void> {
    const search = this.current?.search;
    if (search && !search.isShown) await within(LAST_SEARCH_WAIT_MS, search.settled);
    await this.handle("Exit");
  }

  stop(): void {
    this.current?.search.end();
    this.registry.stop();
  }

  private search(text: string): void {
    if (this.current) {
      this.current.screen.replaced = true;
      this.current.search.end();
    }
    const way = route(text, this.registry.current(), this.options);
    const screen = new Screen(way.query, way.limit, this.send, () => search.end());
    const search = new Search(way, {
      onList: (list) => screen.show(list.map(({ row, list: { plugin } }) => ({ row, plugin }))),
      onOutcome: (outcome, plugin) => screen.apply(outcome, plugin),
    });
    this.current = { search, screen };
    search.start();
  }
}

function act(screen: Screen, request: Exclude<Request, string | { Search: string }>): Promise<void> {
  if ("Activate" in request) return screen.activate(request.Activate);
  if ("Complete" in request) return screen.complete(request.Complete);
  if ("Context" in request) return screen.context(request.Context);
  if ("Quit" in request) return screen.quit(request.Quit);
  return screen.activateContext(request.ActivateContext.id, request.ActivateContext.context);
}
