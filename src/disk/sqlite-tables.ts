/**
 * The rows of an SQLite table. A table is a tree of pages, ordered by row ID. An inner page's cells
 * each name a child and the highest ID in it, and a leaf's cells each hold one row.
 */
import { FILE_HEADER_BYTES, type Pages } from "./sqlite-pages.ts";

const INNER_PAGE = 5;
const LEAF_PAGE = 13;
/** SQLite's own bound on the depth of a tree. */
const MAX_DEPTH = 20;
/** No title or address that a browser accepts comes near it. */
const MAX_ROW_BYTES = 1024 * 1024;
/** The size of a value, by its type code. Higher codes are texts and blobs, and state their own size. */
const NUMBER_BYTES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0];
const ENCODINGS = ["utf-8", "utf-8", "utf-16le", "utf-16be"];

/** What is neither a text, a blob nor a whole number of up to 48 bits is not read. */
export type Value = string | number | Buffer | undefined;

export interface Table {
  pages: Pages;
  /** The part of each page that SQLite itself uses. */
  usableBytes: number;
  decoder: TextDecoder;
  root: number;
  columns: string[];
}

export async function readTables(pages: Pages): Promise<Map<string, Table>> {
  const first = await pages.read(1, Buffer.alloc(pages.size));
  const schema: Table = {
    pages,
    usableBytes: pages.size - first.readUInt8(20),
    decoder: new TextDecoder(ENCODINGS[first.readUInt32BE(56)] as Bun.Encoding),
    root: 1,
    columns: ["type", "name", "tbl_name", "rootpage", "sql"],
  };
  const tables = new Map<string, Table>();
  await eachRow(schema, ["type", "name", "rootpage", "sql"], (_, [type, name, root, sql]) => {
    if (type === "table")
      tables.set(String(name), { ...schema, root: Number(root), columns: columnsOf(String(sql)) });
  });
  return tables;
}

/** The first word of each part of `CREATE TABLE name (…)`. Constraints come last, where they do no harm. */
function columnsOf(sql: string): string[] {
  const parts = sql.slice(sql.indexOf("(") + 1).replace(/\([^()]*\)/g, "");
  return parts.split(",").map((part) => /\w+/.exec(part)?.[0] ?? "");
}

/** Changes whenever a row does, and is far quicker to get than the rows. */
export async function fingerprintOf(table: Table): Promise<string> {
  let hash = 0n;
  for await (const { bytes } of leavesOf(table)) hash = Bun.hash.wyhash(bytes, hash);
  return hash.toString(16);
}

export interface Choice {
  /** Sorted row IDs. Only those rows are visited, and only their pages are read. */
  wanted?: Float64Array;
  /** A longer row is passed over. */
  maxRowBytes?: number;
  /** Only so many bytes of a row are read, however long it is. Its last values are then cut short. */
  cutAt?: number;
}

export async function eachRow(
  table: Table,
  columns: string[],
  visit: (id: number, values: Value[]) => void,
  { wanted, maxRowBytes = MAX_ROW_BYTES, cutAt }: Choice = {},
): Promise<void> {
  const places = columns.map((column) => table.columns.indexOf(column));
  const { pace } = table.pages;
  const ids = wanted && new Wanted(wanted);
  for await (const { bytes, cells } of leavesOf(table, ids)) {
    for (const cell of cells) {
      const reader = new Reader(bytes, cell);
      const [length, id] = [reader.varint(), reader.varint()];
      const taken = Math.min(length, cutAt ?? length);
      if (taken > maxRowBytes || ids?.hasBetween(id - 1, id) === false) continue;
      if (pace.due) await pace.pause();
      const local = bytes.subarray(reader.at, reader.at + localBytes(length, table.usableBytes));
      const record =
        local.length < taken
          ? await withOverflow(local, taken, bytes.readUInt32BE(reader.at + local.length), table)
          : local;
      visit(id, valuesOf(record, places, table.decoder));
    }
  }
}

/** The row IDs to read. It must be asked about ranges in rising order. */
class Wanted {
  private at = 0;

  constructor(private readonly ids: Float64Array) {}

  hasBetween(above: number, upTo: number): boolean {
    while ((this.ids[this.at] ?? Number.POSITIVE_INFINITY) <= above) this.at++;
    return this.at < this.ids.length && (this.ids[this.at] ?? 0) <= upTo;
  }
}

interface Leaf {
  /** Valid until the next leaf is asked for. */
  bytes: Buffer;
  /** Where each cell starts. */
  cells: number[];
}

function leavesOf({ pages, root }: Table, wanted?: Wanted): AsyncGenerator<Leaf> {
  const seen = new Set<number>();
  const buffers: Buffer[] = [];
  async function* descend(page: number, depth: number, above: number, upTo: number): AsyncGenerator<Leaf> {
    if (wanted?.hasBetween(above, upTo) === false) return;
    if (seen.has(page) || depth > MAX_DEPTH) throw new Error(`it is damaged at page ${page}`);
    seen.add(page);
    const buffer = buffers[depth] ?? Buffer.alloc(pages.size);
    buffers[depth] = buffer;
    const bytes = await pages.read(page, buffer);
    const start = page === 1 ? FILE_HEADER_BYTES : 0;
    const kind = bytes[start];
    if (kind !== LEAF_PAGE && kind !== INNER_PAGE) throw new Error(`it is damaged at page ${page}`);
    const pointers = start + (kind === LEAF_PAGE ? 8 : 12);
    const cells = Array.from({ length: bytes.readUInt16BE(start + 3) }, (_, at) =>
      bytes.readUInt16BE(pointers + 2 * at),
    );
    if (kind === LEAF_PAGE) {
      yield { bytes, cells };
      return;
    }
    let lower = above;
    for (const cell of cells) {
      const highest = new Reader(bytes, cell + 4).varint();
      yield* descend(bytes.readUInt32BE(cell), depth + 1, lower, highest);
      lower = highest;
    }
    yield* descend(bytes.readUInt32BE(start + 8), depth + 1, lower, upTo);
  }
  return descend(root, 0, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY);
}

/** How much of a row lies in its leaf. The formula and its numbers are the file format's. */
function localBytes(length: number, usable: number): number {
  const most = usable - 35;
  if (length <= most) return length;
  const least = Math.floor(((usable - 12) * 32) / 255) - 23;
  const fitting = least + ((length - least) % (usable - 4));
  return fitting <= most ? fitting : least;
}

/** The rest of a long row lies in a chain of pages, each of which starts with the number of the next. */
async function withOverflow(local: Buffer, length: number, first: number, table: Table): Promise<Buffer> {
  const record = Buffer.alloc(length);
  const buffer = Buffer.alloc(table.pages.size);
  for (let filled = local.copy(record), page = first; filled < length; page = buffer.readUInt32BE(0))
    filled += (await table.pages.read(page, buffer)).copy(record, filled, 4, table.usableBytes);
  return record;
}

/** A record is its header's length, a type code for each value, and then the values. */
function valuesOf(record: Buffer, places: number[], decoder: TextDecoder): Value[] {
  const values: Value[] = [];
  const header = new Reader(record, 0);
  const headerEnd = header.varint();
  for (let column = 0, at = headerEnd; header.at < headerEnd; column++) {
    const type = header.varint();
    const length = NUMBER_BYTES[type] ?? Math.floor((type - NUMBER_BYTES.length) / 2);
    const place = places.indexOf(column);
    if (place >= 0) values[place] = decode(record.subarray(at, at + length), type, decoder);
    at += length;
  }
  return values;
}

/** Codes 1 to 5 are integers, 8 and 9 stand for 0 and 1, and from 12 on the even ones are blobs and the odd ones texts. */
function decode(bytes: Buffer, type: number, decoder: TextDecoder): Value {
  if (type >= 1 && type <= 5) return bytes.readIntBE(0, bytes.length);
  if (type === 8 || type === 9) return type - 8;
  if (type < NUMBER_BYTES.length) return undefined;
  return type % 2 === 1 ? decoder.decode(bytes) : Buffer.from(bytes);
}

class Reader {
  constructor(
    private readonly bytes: Buffer,
    public at: number,
  ) {}

  /** Seven bits in each byte, for as long as the eighth is set, and all eight in a ninth byte. */
  varint(): number {
    let value = 0;
    for (let count = 1; ; count++) {
      const byte = this.bytes[this.at++];
      if (byte === undefined) throw new Error("it is damaged");
      if (count === 9) return value * 256 + byte;
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
  }
}
