/** Writes a table in the layout of `packed-table.ts`. */
import type { Pace } from "../../base/time.ts";
import { packParts, packTexts } from "../../formats/packed-texts.ts";
import type { Background, Topic } from "../match/fields.ts";
import { wordsOfApplication, wordsOfTopic } from "../match/filing-applications.ts";
import { type Known, SEPARATOR } from "./packed-table.ts";
import type { Table, TableEntry } from "./table.ts";
import { WordIndexWriter } from "./word-index.ts";

const NO_BACKGROUND: Background = {
  roles: [],
  isWellKnown: false,
  borrowed: "",
  opens: "",
  opensByDefault: "",
};

export async function packTable(table: Table, pace: Pace): Promise<Buffer> {
  const entries: TableEntry[] = [];
  // A background needs every entry's fields, and making them all at once would hold up a request.
  for (let at = 0; at < table.size; at++) {
    if (pace.due) await pace.pause();
    entries.push(table.entry(at));
  }
  const [heads, rests]: [string[], string[]] = [[], []];
  const topics = new Map<Topic, { number: number; members: number[] }>();
  const words = new WordIndexWriter();
  for (const [at, { key, name, prior, fields }] of entries.entries()) {
    if (pace.due) await pace.pause();
    const background = fields.background?.() ?? NO_BACKGROUND;
    const { names, parts, program, id, generic, keywords, categories, comment } = fields;
    const { roles, isWellKnown, borrowed, opens, opensByDefault, spelled } = background;
    const known: Known = [isWellKnown, borrowed, [], spelled];
    for (const { topic, fit } of roles) {
      const { number, members } = topics.getOrInsertComputed(topic, () => ({
        number: topics.size,
        members: [],
      }));
      members.push(at);
      known[2].push([number, fit]);
    }
    heads.push([key, prior, program, id, names.join("\n"), parts.join("\n"), name].join(SEPARATOR));
    rests.push(
      [generic, keywords, categories, comment, opens, opensByDefault, JSON.stringify(known)].join(SEPARATOR),
    );
    words.add(wordsOfApplication(fields, background));
  }
  for (const topic of topics.keys()) {
    if (pace.due) await pace.pause();
    words.add(wordsOfTopic(topic));
  }
  return packParts([
    packTexts(heads),
    packTexts(rests),
    packTexts(
      Array.from(topics.keys(), (topic) => [topic.words, topic.names, topic.spelled].join(SEPARATOR)),
    ),
    packTexts(Array.from(topics.values(), ({ members }) => JSON.stringify(members))),
    await words.bytes(pace),
  ]);
}
