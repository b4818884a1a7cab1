/**
 * The applications' table as the index file keeps it. Each one's texts are in two cells: a head, which is
 * all that one letter needs, and the rest. In the word index the topics are numbered after the applications.
 */
import { parseOwnJson } from "../../formats/own-json.ts";
import { Packed } from "../../formats/packed-texts.ts";
import type { Background, Fields, Topic } from "../match/fields.ts";
import { applicationsFor } from "../match/filing-applications.ts";
import type { Query } from "../match/query.ts";
import type { Table, TableEntry } from "./table.ts";
import { WordIndex } from "./word-index.ts";

/** Parts the texts of a cell. Neither folded text nor a file's name can hold it. */
export const SEPARATOR = "\0";

const Part = { heads: 0, rests: 1, topics: 2, members: 3, words: 4 } as const;
const Rest = { generic: 0, keywords: 1, categories: 2, comment: 3, opens: 4, byDefault: 5, known: 6 };

/** The last text of a rest, as JSON. `roles` has each topic's number, and then its fit. */
export type Known = [
  isWellKnown: boolean,
  borrowed: string,
  roles: [topic: number, fit: number][],
  spelled?: Fields,
];

export class PackedTable implements Table {
  readonly size: number;
  private readonly parts: Packed;
  private readonly heads: Packed;
  private readonly rests: Packed;
  private readonly words: WordIndex;
  private readonly topics: Topic[] = [];

  constructor(bytes: Buffer) {
    this.parts = new Packed(bytes);
    this.heads = new Packed(this.parts.part(Part.heads));
    this.rests = new Packed(this.parts.part(Part.rests));
    this.words = new WordIndex(this.parts.part(Part.words));
    this.size = this.heads.size;
  }

  entry(at: number): TableEntry {
    const [key = "", prior, program = "", id = "", names = "", parts = "", ...name] = this.heads
      .text(at)
      .split(SEPARATOR);
    const fields = new PackedFields(this, at, linesOf(names), linesOf(parts), program, id);
    return { key, name: name.join(SEPARATOR), prior: Number(prior), fields };
  }

  lookUp(query: Query): number[] {
    const found = applicationsFor(this.words, query);
    if ((found[found.length - 1] ?? 0) < this.size) return found;
    const members = new Packed(this.parts.part(Part.members));
    const withMembers = found.flatMap((at) =>
      at < this.size ? at : parseOwnJson<number[]>(members.text(at - this.size)),
    );
    return [...new Set(withMembers)];
  }

  rest(at: number): string[] {
    return this.rests.text(at).split(SEPARATOR);
  }

  topic(at: number): Topic {
    if (this.topics[at]) return this.topics[at];
    const [words = "", names = "", spelled = ""] = new Packed(this.parts.part(Part.topics))
      .text(at)
      .split(SEPARATOR);
    this.topics[at] = { words, names, spelled };
    return this.topics[at];
  }
}

/** The rest of the texts is read on first use. */
class PackedFields implements Fields {
  private texts?: string[];
  private known?: Background;

  constructor(
    private readonly table: PackedTable,
    private readonly at: number,
    readonly names: string[],
    readonly parts: string[],
    readonly program: string,
    readonly id: string,
  ) {}

  get generic(): string {
    return this.text(Rest.generic);
  }

  get keywords(): string {
    return this.text(Rest.keywords);
  }

  get categories(): string {
    return this.text(Rest.categories);
  }

  get comment(): string {
    return this.text(Rest.comment);
  }

  background(): Background {
    if (this.known) return this.known;
    const [isWellKnown, borrowed, roles, spelled] = parseOwnJson<Known>(this.text(Rest.known));
    this.known = {
      roles: roles.map(([topic, fit]) => ({ topic: this.table.topic(topic), fit })),
      isWellKnown,
      borrowed,
      opens: this.text(Rest.opens),
      opensByDefault: this.text(Rest.byDefault),
      spelled: spelled ?? undefined,
    };
    return this.known;
  }

  private text(at: number): string {
    this.texts ??= this.table.rest(this.at);
    return this.texts[at] ?? "";
  }
}

function linesOf(text: string): string[] {
  return text === "" ? [] : text.split("\n");
}
