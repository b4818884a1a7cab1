import type { Application, Catalogue } from "#desktop/applications/application.ts";
import { applications } from "#desktop/applications/catalogue.ts";
import { derived } from "#disk/live.ts";
import type { Action, Awaitable, Outcome } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import type { Icon } from "#protocol/values.ts";
import type { Table } from "#ranking/table.ts";
import { actionRows, forgetChoices, iconOf, noteCompleted } from "./action-rows.ts";

/** A class, so that the rows share their functions. */
class ApplicationRow implements Row {
  readonly key: string;
  readonly name: string;
  readonly description: string;
  readonly icon: Icon;

  constructor(private readonly application: Application) {
    this.key = application.id;
    this.name = application.name;
    this.description = application.description;
    this.icon = iconOf(application);
  }

  async activate(): Promise<Outcome> {
    return (await import("./launch.ts")).launchApplication(this.application);
  }

  async complete(): Promise<string | undefined> {
    const fill = (await import("#desktop/frontend.ts")).fillUnlessOnagre(this.name);
    if (fill) await noteCompleted(this.application);
    return fill;
  }

  async actions(): Promise<Action[]> {
    return (await import("./menu.ts")).menuFor(this.application);
  }
}

const tableOf = derived((catalogue: Catalogue): Table<Row> => {
  const rows = new Map<number, Row>();
  return {
    fields: catalogue.fields,
    row: (at) => rows.getOrInsertComputed(at, () => new ApplicationRow(catalogue.get(at))),
    called: (text) => catalogue.called(text).filter((at) => at < catalogue.fields.size),
  };
});

export function search(query: string, context: SearchContext): Awaitable<Row[]> {
  const offer = (catalogue: Catalogue): Row[] => {
    context.offerTable(tableOf(catalogue));
    return actionRows(query, catalogue, context.limit);
  };
  const catalogue = applications();
  return catalogue instanceof Promise ? catalogue.then(offer) : offer(catalogue);
}

export function rest(): void {
  forgetChoices();
}
