/**
 * The table of the index. It finds, in the bytes, the rows that could match. That mirrors the
 * matcher's rules, and a property test checks that it never changes a list.
 */
import type { CeilingFinder } from "./ceilings.ts";
import { PackedApplication, PackedTable } from "./columns.ts";
import { needsBackground } from "./match/close.ts";
import type { Fields } from "./match/fields.ts";
import type { Query } from "./match/query.ts";
import type { FieldTable, Label } from "./table.ts";

export function unpackFields(bytes: Buffer): FieldTable {
  return new Sieve(new PackedTable(bytes));
}

class Sieve implements FieldTable {
  readonly size: number;
  private loaded?: CeilingFinder;

  constructor(private readonly table: PackedTable) {
    this.size = table.labels.size;
  }

  get(at: number): Fields {
    return new PackedApplication(this.table, this.table.own, at);
  }

  label(at: number): Label {
    const text = this.table.labels.text(at);
    const end = text.indexOf("\0");
    return { key: text.slice(0, end), name: text.slice(end + 1) };
  }

  foremost(query: Query): number[] {
    const rows = this.table.own.names.holding(`\n${query.phrase}`);
    return needsBackground(query) ? rows.concat(this.table.listing(query.listed)) : rows;
  }

  ceilings(query: Query): Uint8Array {
    return this.finder.ofQuery(query);
  }

  guessed(query: Query): number[] {
    return (require("./dictionary.ts") as typeof import("./dictionary.ts")).guessedRows(
      query,
      this.table,
      this.finder,
    );
  }

  private get finder(): CeilingFinder {
    this.loaded ??= new (require("./ceilings.ts") as typeof import("./ceilings.ts")).CeilingFinder(
      this.table,
    );
    return this.loaded;
  }
}
