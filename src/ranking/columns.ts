/**
 * The applications' fields as the index keeps them: a column of texts for each strength of match, so
 * that a search through one column's bytes finds the rows that could match at that strength.
 */
import { Packed } from "../formats/packed-texts.ts";
import type { Background, Fields, Role, Topic } from "./match/fields.ts";

/** The parts of a packed table. `own` and `spelled` each hold the parts of `Column`. */
export const Part = {
  own: 0,
  spelled: 1,
  labels: 2,
  standings: 3,
  roles: 4,
  topics: 5,
  dictionary: 6,
} as const;
const Column = { names: 0, programs: 1, purposes: 2, comments: 3, masks: 4 } as const;
/** The lines of a row's cell in the column of purposes. */
const Purpose = { generic: 0, keywords: 1, categories: 2, opens: 3, opensByDefault: 4 } as const;

/** A row's text in each column. Folded text has no line breaks or tabs. */
export function cellsOf(fields: Fields, background?: Background): string[] {
  const { names, parts, program, id, generic, keywords, categories, comment } = fields;
  return [
    `\n${names.join("\n")}\t\n${parts.join("\n")}`,
    `${program}\n${id}`,
    `${generic}\n${keywords}\n${categories}\n${background?.opens ?? ""}\n${background?.opensByDefault ?? ""}`,
    comment,
  ];
}

/** What the cell of roles begins with, for a well-known application. */
export const WELL_KNOWN = "*";

/** What a row's cell of roles holds for a topic, before its fit. A main role has a mark of its own. */
export function roleMark(topic: number, isMain: boolean = false): string {
  return `,${topic}:${isMain ? "+" : ""}`;
}

export class Columns {
  readonly names: Packed;
  readonly programs: Packed;
  readonly purposes: Packed;
  readonly comments: Packed;
  /** The `letterMask` of each row's names. */
  readonly masks: DataView;

  constructor(bytes: Buffer) {
    const parts = new Packed(bytes);
    this.names = new Packed(parts.part(Column.names));
    this.programs = new Packed(parts.part(Column.programs));
    this.purposes = new Packed(parts.part(Column.purposes));
    this.comments = new Packed(parts.part(Column.comments));
    this.masks = viewOf(parts.part(Column.masks));
  }
}

export function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Everything of a packed table. Only the topics and their members are kept once they are read. */
export class PackedTable {
  readonly parts: Packed;
  readonly own: Columns;
  readonly spelled?: Columns;
  readonly labels: Packed;
  readonly standings: DataView;
  readonly roles: Packed;
  readonly topics: Packed;
  private readonly read: Topic[] = [];
  private readonly members: [all: number[][], main: number[][]] = [[], []];

  constructor(bytes: Buffer) {
    const parts = new Packed(bytes);
    this.parts = parts;
    this.own = new Columns(parts.part(Part.own));
    this.spelled = parts.part(Part.spelled).length > 0 ? new Columns(parts.part(Part.spelled)) : undefined;
    this.labels = new Packed(parts.part(Part.labels));
    this.standings = viewOf(parts.part(Part.standings));
    this.roles = new Packed(parts.part(Part.roles));
    this.topics = new Packed(parts.part(Part.topics));
  }

  topic(at: number): Topic {
    if (this.read[at]) return this.read[at];
    const [words = "", names = "", spelled = ""] = this.topics.text(at).split("\n");
    this.read[at] = { words, names, spelled };
    return this.read[at];
  }

  /** The rows that have a role in the topic. */
  membersOf(topic: number, mainOnly: boolean = false): number[] {
    const known = this.members[mainOnly ? 1 : 0];
    known[topic] ??= this.roles.holding(roleMark(topic, mainOnly));
    return known[topic];
  }

  /** The members of the topics whose lists hold one of these texts. */
  listing(texts: string[]): number[] {
    return texts.flatMap((text) => this.topics.holding(text)).flatMap((topic) => this.membersOf(topic));
  }

  rolesOf(at: number): Pick<Background, "roles" | "isWellKnown"> {
    const cell = this.roles.text(at);
    const roles: Role[] = [];
    const isWellKnown = cell.startsWith(WELL_KNOWN);
    for (let from = isWellKnown ? 2 : 1; from < cell.length; ) {
      const colon = cell.indexOf(":", from);
      const end = (cell.indexOf(",", colon) + 1 || cell.length + 1) - 1;
      roles.push({
        topic: this.topic(Number(cell.slice(from, colon))),
        fit: Number(cell.slice(colon + 1, end)),
      });
      from = end + 1;
    }
    return { roles, isWellKnown };
  }
}

/** A row's fields. Most rows are settled by their names, so each other column is read on first use. */
class PackedFields implements Fields {
  readonly names: string[];
  readonly parts: string[];
  readonly standing: number;
  private programs?: string[];
  private purposes?: string[];
  private comments?: string;

  constructor(
    protected readonly table: PackedTable,
    private readonly columns: Columns,
    protected readonly at: number,
  ) {
    const cell = columns.names.text(at);
    const tab = cell.indexOf("\t");
    this.names = linesOf(cell.slice(1, tab));
    this.parts = linesOf(cell.slice(tab + 2));
    this.standing = table.standings.getInt8(at);
  }

  get program(): string {
    return this.programLine(0);
  }

  get id(): string {
    return this.programLine(1);
  }

  get generic(): string {
    return this.purposeLine(Purpose.generic);
  }

  get keywords(): string {
    return this.purposeLine(Purpose.keywords);
  }

  get categories(): string {
    return this.purposeLine(Purpose.categories);
  }

  get comment(): string {
    this.comments ??= this.columns.comments.text(this.at);
    return this.comments;
  }

  private programLine(line: number): string {
    this.programs ??= this.columns.programs.text(this.at).split("\n");
    return this.programs[line] ?? "";
  }

  protected purposeLine(line: number): string {
    this.purposes ??= this.columns.purposes.text(this.at).split("\n");
    return this.purposes[line] ?? "";
  }
}

export class PackedApplication extends PackedFields {
  private known?: Background;

  background(): Background {
    const { table, at } = this;
    if (this.known) return this.known;
    const { roles, isWellKnown } = table.rolesOf(at);
    this.known = {
      roles,
      isWellKnown,
      opens: this.purposeLine(Purpose.opens),
      opensByDefault: this.purposeLine(Purpose.opensByDefault),
      spelled: table.spelled && new PackedFields(table, table.spelled, at),
    };
    return this.known;
  }
}

function linesOf(text: string): string[] {
  return text === "" ? [] : text.includes("\n") ? text.split("\n") : [text];
}
