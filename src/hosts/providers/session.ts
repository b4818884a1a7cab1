/** A provider in use: whether its desktop has it on, and its rows. */
import { settings } from "../../config/settings.ts";
import { applicationOf, forgetChoices, whyOffAtHome } from "../../desktop/provider-choices.ts";
import { log } from "../../disk/log.ts";
import type { SearchContext } from "../../plugin/plugin.ts";
import type { Provider } from "../../plugin/provider.ts";
import type { Row } from "../../plugin/row.ts";
import { followsDesktop } from "../../plugin/switches.ts";
import type { Icon } from "../../protocol/values.ts";
import { fieldsOf } from "../../ranking/match/fields.ts";
import { Level, match } from "../../ranking/match/matcher.ts";
import { parseQuery, type Word } from "../../ranking/match/query.ts";
import type { Client, Owner } from "./client.ts";
import { gnomeClient } from "./gnome.ts";
import { krunnerClient } from "./krunner.ts";

/** A shorter text starts the names of too many characters and cities. */
const MIN_NAMING_LENGTH = 5;

export class ProviderSession {
  /** Its application's icon, once it has been asked. */
  icon?: Icon;
  private readonly client: Client;

  constructor(
    private readonly id: string,
    private readonly name: string,
    private readonly provider: Provider,
  ) {
    this.client = provider.kind === "gnome" ? gnomeClient(id, provider) : krunnerClient(id, provider);
  }

  async search(text: string, { signal, publish }: SearchContext): Promise<Row[]> {
    const reason = followsDesktop(this.id, settings()) ? await whyOffAtHome(this.provider) : undefined;
    if (reason) {
      log.debug(this.id, `it is not asked: ${reason}`);
      return [];
    }
    const owner = await this.owner();
    this.icon = owner.icon;
    const placed = (rows: Row[]): Row[] =>
      rows.map((row) => ({ ...row, kind: "provided", matched: matchOf(text, row) }));
    // D-Bus cannot carry a zero byte or half a surrogate pair.
    const sendable = text.toWellFormed().replaceAll("\0", "");
    return placed(
      await this.client.search(sendable, owner, { signal, publish: (rows) => publish(placed(rows)) }),
    );
  }

  rest(): void {
    forgetChoices();
    this.client.rest();
  }

  private async owner(): Promise<Owner> {
    const { provider } = this;
    const { name = this.name, icon = "" }: { name?: string; icon?: string } =
      provider.kind === "gnome" ? ((await applicationOf(provider)) ?? {}) : provider;
    return { name, icon: { Name: icon || "system-search" } };
  }
}

/** Some providers answer almost any word, so a row is only a guess unless the text names it. */
function matchOf(text: string, { name }: Row): number {
  const query = parseQuery(text);
  const fields = fieldsOf({ names: [name], strict: true });
  const isWhole = ({ whole }: Word): boolean => `${fields.names[0]} `.includes(whole);
  const isTelling = text.length >= MIN_NAMING_LENGTH || query.words.every(isWhole);
  return (isTelling && match(query, fields)) || Level.suggested;
}
