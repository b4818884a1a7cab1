/** The list that the frontend shows, and what requests about its rows do. A row's id is its place. */

import { messageOf } from "../base/errors.ts";
import { within } from "../base/time.ts";
import { settings } from "../config/settings.ts";
import { log } from "../disk/log.ts";
import { type Awaitable, type Handler, type Outcome, problemRow } from "../plugin/item.ts";
import type { About } from "../plugin/plugin.ts";
import type { Row, RowAction } from "../plugin/row.ts";
import { inBackground } from "../process/background.ts";
import type { Response, SearchResult } from "../protocol/responses.ts";
import { historyFile } from "./preferences.ts";

/** A frontend may kill us as soon as it has its answer, so a pick gets this long to reach the disk. */
const SAVE_WAIT_MS = 100;

/** However short the frontend wants its lists, a question needs both of its answers. */
const MIN_SUBMENU_ROWS = 2;

export interface Entry {
  row: Row;
  plugin: About;
}

export function toResult({ row, plugin }: Entry, id: number): SearchResult {
  const { name, description = "", icon, window } = row;
  return { id, name, description, icon, category_icon: plugin.icon, window };
}

/** Lives as long as one search is the latest. */
export class Screen {
  /** A newer search has its own screen. What was asked of this one is still done, but not shown. */
  replaced = false;
  /** What the frontend was last sent. */
  results?: SearchResult[];
  private entries: Entry[] = [];
  private menu?: { id: number; entry: Entry; actions: Promise<RowAction[]> };

  constructor(
    private readonly query: string,
    private readonly limit: number,
    private readonly send: (response: Response) => void,
    /** An action's list has taken the place of the search's. */
    private readonly onSubmenu: () => void,
  ) {}

  show(entries: Entry[]): void {
    this.entries = entries;
    const before = this.results;
    this.results = entries.map(toResult);
    // Every Update makes Pop Shell rebuild its list and lose the selection.
    if (!before || !Bun.deepEquals(before, this.results)) this.send({ Update: this.results });
  }

  async activate(id: number): Promise<void> {
    const entry = this.entries[id];
    if (entry?.row.activate) await this.run(entry, () => entry.row.activate?.());
  }

  async complete(id: number): Promise<void> {
    const entry = this.entries[id];
    const text = entry && (await this.attempt(entry, () => entry.row.complete?.()));
    if (text !== undefined && !this.replaced) this.send({ Fill: text });
  }

  async quit(id: number): Promise<void> {
    const entry = this.entries[id];
    if (entry) await this.attempt(entry, () => entry.row.quit?.());
  }

  async context(id: number): Promise<void> {
    const actions = await this.openMenu(id)?.actions;
    if (!actions?.length || this.replaced) return;
    this.send({
      Context: { id, options: actions.map(({ id, name }, index) => ({ id: id ?? index, name })) },
    });
  }

  async activateContext(id: number, option: number): Promise<void> {
    const menu = this.menu?.id === id ? this.menu : this.openMenu(id);
    const action = (await menu?.actions)?.find((candidate, index) => (candidate.id ?? index) === option);
    if (!menu || !action) return;
    const picked =
      action.key === undefined ? menu.entry : { ...menu.entry, row: { key: action.key, name: action.name } };
    await this.run(picked, () => action.activate());
  }

  apply(outcome: Outcome, plugin: About): void {
    if (outcome === "close") this.send("Close");
    else if ("launch" in outcome) this.send({ DesktopEntry: outcome.launch });
    else if (this.replaced) return;
    else if ("fill" in outcome) this.send({ Fill: outcome.fill });
    else {
      this.onSubmenu();
      this.menu = undefined;
      this.results = undefined;
      this.show(
        outcome.show.slice(0, Math.max(this.limit, MIN_SUBMENU_ROWS)).map((row) => ({ row, plugin })),
      );
    }
  }

  private openMenu(id: number): Screen["menu"] {
    const entry = this.entries[id];
    if (!entry) return undefined;
    const actions = this.attempt(entry, () => entry.row.actions?.()).then((found) => found ?? []);
    this.menu = { id, entry, actions };
    return this.menu;
  }

  private async run(entry: Entry, handler: Handler): Promise<void> {
    const { key, name } = entry.row;
    const done = await this.attempt(entry, async () => ({ outcome: await handler() }));
    // A row that only opens another list, such as a question, has not been picked yet.
    const opensList = typeof done?.outcome === "object" && "show" in done.outcome;
    if (done && !opensList && key !== undefined && settings().history) {
      const saved = historyFile().remember(key, name, this.query);
      inBackground("history", saved);
      await within(SAVE_WAIT_MS, saved);
    }
    if (done?.outcome) this.apply(done.outcome, entry.plugin);
  }

  /** A failure takes the place of the list: silence would leave the user guessing. */
  private async attempt<T>({ row, plugin }: Entry, work: () => Awaitable<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      log.warn(plugin.name, messageOf(error));
      this.apply({ show: [problemRow(messageOf(error), row.name)] }, plugin);
      return undefined;
    }
  }
}
