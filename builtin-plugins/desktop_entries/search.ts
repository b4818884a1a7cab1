import { whenReady } from "#base/time.ts";
import type { Application, Catalogue, Standalones } from "#desktop/applications/application.ts";
import { applications } from "#desktop/applications/catalogue.ts";
import { priorOf } from "#desktop/applications/prior.ts";
import { standalones } from "#desktop/applications/standalones.ts";
import { derived } from "#disk/live.ts";
import type { Awaitable, Outcome } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row, RowAction } from "#plugin/row.ts";
import type { Icon } from "#protocol/values.ts";
import type { TableEntry } from "#ranking/index/table.ts";
import type { Fields } from "#ranking/match/fields.ts";
import { parseQuery } from "#ranking/match/query.ts";
import { actionRows, iconOf } from "./action-rows.ts";
import { standaloneRows } from "./standalone-rows.ts";

/** A class, so that the rows share their functions. Only a row that is shown reads its application. */
class ApplicationRow implements Row {
  readonly kind = "application";
  readonly key: string;
  readonly name: string;
  readonly fields: Fields;
  private known?: Application;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly at: number,
    private readonly entry: TableEntry = catalogue.table.entry(at),
  ) {
    this.key = entry.key;
    this.name = entry.name;
    this.fields = entry.fields;
  }

  get prior(): number {
    return priorOf(this.entry);
  }

  get description(): string {
    return this.application.description;
  }

  get icon(): Icon {
    return iconOf(this.application);
  }

  /** An entry for the trash and the place Trash are one row. The name is asked first, since that reads nothing. */
  get target(): string | undefined {
    const isTrash = this.fields.names.some((name) => name.includes(" trash")) && this.application.opensTrash;
    return isTrash ? "trash:///" : undefined;
  }

  get tabText(): string {
    return this.name;
  }

  async activate(): Promise<Outcome> {
    return (await import("./launch.ts")).launchApplication(this.application);
  }

  async actions(): Promise<RowAction[]> {
    return (await import("./menu.ts")).menuFor(this.application);
  }

  private get application(): Application {
    this.known ??= this.catalogue.get(this.at);
    return this.known;
  }
}

interface Rows {
  /** By its number in the catalogue. */
  one(at: number): Row;
  standalone: Row[];
  all(): Row[];
}

function rowsOf(catalogue: Catalogue, files: Standalones): Rows {
  const rows: Row[] = [];
  const one = (at: number): Row => {
    rows[at] ??= new ApplicationRow(catalogue, at);
    return rows[at];
  };
  const standalone = standaloneRows(files.applications, catalogue);
  let all: Row[] | undefined;
  return {
    one,
    standalone,
    all(): Row[] {
      all ??= [...Array.from({ length: catalogue.table.size }, (_, at) => one(at)), ...standalone];
      return all;
    },
  };
}

const remembered = derived((catalogue: Catalogue) =>
  derived((files: Standalones) => rowsOf(catalogue, files)),
);

function rowsIn(catalogue: Catalogue): Rows {
  return remembered(catalogue)(standalones());
}

export function search(text: string, { favoured, limit }: SearchContext): Awaitable<Row[]> {
  const rowsFor = (catalogue: Catalogue): Row[] => {
    const { table } = catalogue;
    if (text === "") return rowsIn(catalogue).all();
    const found = new Set(table.lookUp(parseQuery(text)));
    // A key such as `places:/home` is another plugin's, and is not worth looking for.
    for (const label of favoured())
      if (!/^\w+:\S/.test(label))
        for (const at of catalogue.called(label)) if (at < table.size) found.add(at);
    const { one, standalone } = rowsIn(catalogue);
    return [...Array.from(found, one), ...standalone, ...actionRows(text, catalogue, limit)];
  };
  return whenReady(applications(), rowsFor);
}

export async function warm(): Promise<void> {
  await applications();
}

export function everything(): Row[] {
  const catalogue = applications();
  return catalogue instanceof Promise ? [] : rowsIn(catalogue).all();
}
