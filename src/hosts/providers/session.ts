/** A provider in use: whether its desktop has it on, its rows, and the list of a row's actions. */
import { settings } from "../../config/settings.ts";
import { applicationOf, forgetChoices, whyOffAtHome } from "../../desktop/provider-choices.ts";
import { log } from "../../disk/log.ts";
import type { SearchContext } from "../../plugin/plugin.ts";
import type { Provider } from "../../plugin/provider.ts";
import type { Row } from "../../plugin/row.ts";
import { followsDesktop } from "../../plugin/switches.ts";
import type { Icon } from "../../protocol/values.ts";
import type { Client, Owner } from "./client.ts";
import { gnomeClient } from "./gnome.ts";
import { krunnerClient } from "./krunner.ts";

export class ProviderSession {
  /** Its application's icon, once it has been asked. */
  icon?: Icon;
  private readonly client: Client;
  /** Pop Shell shows no context menus, so Tab fills in a text that lists a row with its actions. */
  private menu?: { text: string; rows: Row[] };

  constructor(
    private readonly id: string,
    private readonly name: string,
    private readonly provider: Provider,
  ) {
    this.client = provider.kind === "gnome" ? gnomeClient(id, provider) : krunnerClient(id, provider);
  }

  menuFor(query: string): Row[] | undefined {
    return this.menu?.text === query.trim() ? this.menu.rows : undefined;
  }

  async search(text: string, { signal, publish }: SearchContext): Promise<Row[]> {
    const reason = followsDesktop(this.id, settings()) ? await whyOffAtHome(this.provider) : undefined;
    if (reason) {
      log.debug(this.id, `it is not asked: ${reason}`);
      return [];
    }
    const owner = await this.owner();
    this.icon = owner.icon;
    const withMenus = (rows: Row[]): Row[] =>
      rows.map((row) => ({ ...row, complete: () => this.openMenu(text, row) }));
    // D-Bus cannot carry a zero byte or half a surrogate pair.
    const sendable = text.toWellFormed().replaceAll("\0", "");
    return withMenus(
      await this.client.search(sendable, owner, { signal, publish: (rows) => publish(withMenus(rows)) }),
    );
  }

  rest(): void {
    this.menu = undefined;
    forgetChoices();
    this.client.rest();
  }

  private async owner(): Promise<Owner> {
    const { provider } = this;
    const { name = this.name, icon = "" }: { name?: string; icon?: string } =
      provider.kind === "gnome" ? ((await applicationOf(provider)) ?? {}) : provider;
    return { name, icon: { Name: icon || "system-search" } };
  }

  private async openMenu(typed: string, row: Row): Promise<string | undefined> {
    const actions = (await row.actions?.()) ?? [];
    if (actions.length === 0) return undefined;
    const rows = actions.map(({ name, activate }) => ({
      name,
      description: row.name,
      icon: this.icon,
      activate,
    }));
    this.menu = { text: `${typed} › ${row.name}`, rows: [row, ...rows] };
    return this.menu.text;
  }
}
