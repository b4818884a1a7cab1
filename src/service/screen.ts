/** The list that the frontend shows, and what requests about its rows do. */

import { messageOf } from "../base/errors.ts";
import { within } from "../base/time.ts";
import { settings } from "../config/settings.ts";
import { log } from "../disk/log.ts";
import { leadingWindows, lookOf, questionPosition, sendingOrder, withSubmenu } from "../frontends/deliver.ts";
import { frontend } from "../frontends/frontend.ts";
import { Guard } from "../frontends/guard.ts";
import type { Keys } from "../frontends/keys.ts";
import { type Awaitable, type Handler, type Outcome, problemRow } from "../plugin/item.ts";
import type { Plugin } from "../plugin/plugin.ts";
import type { Row, RowAction } from "../plugin/row.ts";
import { inBackground } from "../process/background.ts";
import type { Response, SearchResult } from "../protocol/responses.ts";
import { remember } from "../ranking/history/file.ts";
import { menuOf } from "./menus.ts";
import type { Route } from "./route.ts";
import { type Completion, completionFor } from "./tab.ts";

/** A frontend may kill us as soon as it has its answer, so a pick gets this long to reach the disk. */
const SAVE_WAIT_MS = 100;

/** However short the frontend wants its lists, a question needs both of its answers. */
const MIN_SUBMENU_ROWS = 2;

export interface Entry {
  row: Row;
  plugin: Plugin;
}

export interface ScreenEvents {
  send(response: Response): void;
  /** An action's list has taken the place of the search's. */
  onSubmenu(): void;
  /** Comes before the Fill. */
  onTab(completion: Completion, plugin: Plugin): void;
}

/** The Update for these entries, whose order is that on screen. The first `windows` of them may be sent as windows. */
export function toResults(entries: Entry[], order: number[], windows: number): SearchResult[] {
  return order.map((position, id) => {
    const { row, plugin } = entries[position] as Entry;
    const { name, description, window } = lookOf(row, position < windows);
    return { id, name, description, icon: row.icon, category_icon: plugin.icon, window };
  });
}

/** Lives as long as one search is the latest. */
export class Screen {
  /** A newer search has its own screen. What was asked of this one is still done, but not shown. */
  replaced = false;
  /** What the frontend was last sent. */
  results?: SearchResult[];
  private entries: Entry[] = [];
  /** The list that the latest submenu was put into. */
  private covered: Entry[] = [];
  /** The position on screen of the row with each id. */
  private order: number[] = [];
  /** The position of the row that was last acted on, which is where the highlight is. */
  private highlight = 0;
  private guard?: Guard;
  /** What stands in the frontend's field. */
  private text: string;
  private outcome?: PromiseWithResolvers<true>;
  private menu?: { id: number; entry: Entry; actions: Promise<RowAction[]> };

  constructor(
    private readonly route: Route,
    private readonly keys: Keys,
    private readonly events: ScreenEvents,
  ) {
    this.text = route.text;
  }

  show(entries: Entry[]): void {
    const rows = entries.map(({ row }) => row);
    const before = this.results;
    const sentWindows = before?.length ? before.filter(({ window }) => window).length : rows.length;
    // A row that is added to the list is never sent as a window, or it might be lifted above the highlight.
    const windows = Math.min(leadingWindows(rows), sentWindows);
    this.entries = entries;
    this.order = sendingOrder(rows, this.text);
    this.results = toResults(entries, this.order, windows);
    if (!before || !Bun.deepEquals(before, this.results)) this.events.send({ Update: this.results });
  }

  /** The frontend has searched for the text that Tab filled in, and this screen is the latest again. */
  showTabMenu(text: string, rows: Row[], plugin: Plugin): void {
    this.replaced = false;
    this.text = text;
    this.highlight = 0;
    this.guard = undefined;
    this.showAnew(rows.map((row) => ({ row, plugin })));
  }

  async activate(id: number): Promise<void> {
    const { guard } = this;
    // The list can change while the guard waits to see what the key does.
    if (guard && (!(await guard.admits(id)) || this.guard !== guard || this.replaced)) return;
    const entry = this.actOn(id);
    if (!entry?.row.activate) return;
    if (!guard?.spares(id))
      this.guard = new Guard(this.keys, [id], entry.plugin.isProcess ? this.nextOutcome() : undefined);
    await this.run(entry, () => entry.row.activate?.());
  }

  async complete(id: number): Promise<void> {
    const entry = this.actOn(id);
    if (!entry) return;
    if (frontend().doublesTab) this.highlight = 0;
    const press = { ...entry, field: this.text, typed: this.route.query, answered: this.nextOutcome() };
    const completion = await this.attempt(entry, () => completionFor(press));
    if (!completion || this.replaced) return;
    this.events.onTab(completion, entry.plugin);
    this.events.send({ Fill: completion.text });
  }

  async quit(id: number): Promise<void> {
    const entry = this.actOn(id);
    if (entry) await this.attempt(entry, () => entry.row.quit?.());
  }

  async context(id: number): Promise<void> {
    const actions = await this.openMenu(id)?.actions;
    if (!actions?.length || this.replaced) return;
    const options = actions.map(({ id, name }, index) => ({ id: id ?? index, name }));
    this.events.send({ Context: { id, options } });
  }

  async activateContext(id: number, option: number): Promise<void> {
    const menu = this.menu?.id === id ? this.menu : this.openMenu(id);
    const action = (await menu?.actions)?.find((candidate, index) => (candidate.id ?? index) === option);
    if (!menu || !action) return;
    const { name, key } = action;
    const picked = key === undefined ? menu.entry : { ...menu.entry, row: { name, key: key ?? undefined } };
    await this.run(picked, () => action.activate());
  }

  apply(outcome: Outcome, plugin: Plugin): void {
    this.outcome?.resolve(true);
    this.outcome = undefined;
    if (outcome === "close") this.events.send("Close");
    else if ("launch" in outcome) this.events.send({ DesktopEntry: outcome.launch });
    else if (this.replaced) return;
    else if ("fill" in outcome) this.events.send({ Fill: outcome.fill });
    else this.showSubmenu(outcome.show, plugin);
  }

  /** Its first row stands where the highlight is. */
  private showSubmenu(rows: Row[], plugin: Plugin): void {
    const position = questionPosition(this.highlight, this.text);
    // A row that stood beside an earlier question takes that one away with its own.
    if (this.covered[this.highlight] !== this.entries[this.highlight]) this.covered = this.entries;
    const shown = this.covered.map((entry) =>
      entry.plugin === plugin && plugin.isProcess ? this.wayBack(entry) : entry,
    );
    const submenu = rows
      .slice(0, Math.max(this.route.limit, MIN_SUBMENU_ROWS))
      .map((row) => ({ row, plugin }));
    // An Enter that is already on its way still has the id of the row that was chosen.
    const chosen = this.order.indexOf(this.highlight);
    this.events.onSubmenu();
    this.showAnew(withSubmenu(shown, submenu, { chosen: this.highlight, position }));
    this.guard = new Guard(this.keys, [chosen, this.order.indexOf(position)]);
  }

  /** Takes the place of a row that its plugin no longer knows. */
  private wayBack({ row: { name, icon }, plugin }: Entry): Entry {
    const activate = (): Outcome => ({ fill: this.route.text });
    return { row: { name, icon, description: "Back to the list", activate }, plugin };
  }

  private showAnew(entries: Entry[]): void {
    this.menu = undefined;
    this.results = undefined;
    this.show(entries);
  }

  /** Resolves when a plugin's process has answered a request about a row. */
  private nextOutcome(): Promise<true> {
    this.outcome ??= Promise.withResolvers();
    return this.outcome.promise;
  }

  private actOn(id: number): Entry | undefined {
    const position = this.order[id];
    if (position === undefined) return undefined;
    this.highlight = position;
    return this.entries[position];
  }

  private openMenu(id: number): Screen["menu"] {
    const entry = this.actOn(id);
    if (!entry) return undefined;
    const actions = this.attempt(entry, () => menuOf(entry.row, this.route.query)).then(
      (found) => found ?? [],
    );
    this.menu = { id, entry, actions };
    return this.menu;
  }

  private async run(entry: Entry, handler: Handler): Promise<void> {
    const { key, name } = entry.row;
    const done = await this.attempt(entry, async () => ({ outcome: await handler() }));
    // A row that only opens another list, such as a question, has not been picked yet.
    const opensList = typeof done?.outcome === "object" && "show" in done.outcome;
    if (done && !opensList && key !== undefined && settings().history) {
      const saved = remember(key, name, this.route.query);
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
