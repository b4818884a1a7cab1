import { type Learnt, learntFor } from "#plugin/learnt-order.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { Top } from "#ranking/list/top.ts";
import { fit, fitLoosely, parseWanted, worthMatching } from "./match.ts";
import { type Entry, readTable, type Table } from "./table.ts";

const KEYWORD = "emoji ";
const TONES = ["light", "medium-light", "medium", "medium-dark", "dark"];
/** The end of `thumbs up dark`, `wave: medium-light skin tone` and `clap skin tones`. */
const TONE_WORDS = /(?:[\s:]+(medium[\s-]light|medium[\s-]dark|light|medium|dark))?(\s+skin)?(\s+tones?)?$/i;

/** With more words than this, one of them alone says too little. */
const MAX_NEAR_WORDS = 2;
/** Words that people add to a name. */
const FILLER = /^(an?|the|of|with|and|sign|symbol|icon|emoji|face)$/i;

/** An entry as it is, or in one of its tones. */
interface Choice {
  entry: Entry;
  tone?: number;
}

/** What every look-up for one keystroke shares. */
interface Asking {
  table: Table;
  learnt: Learnt;
}

let loaded: Promise<Table> | undefined;

export async function search(query: string, { limit }: SearchContext): Promise<Row[]> {
  loaded ??= readTable();
  const asking = { table: await loaded, learnt: learntFor(query) };
  const text = query.slice(KEYWORD.length).trim();
  const choices = inTypedTone(asking, text, limit) ?? bestOrNear(asking, text, limit);
  const rows = choices.map(toRow);
  const first = choices[0];
  if (text === "" || !first?.entry.tones.length || first.tone !== undefined || limit < 2) return rows;
  // Some frontends have no context menu, so the best match's tones are in the list too.
  const toned = tonesOf(first.entry).filter(
    ({ tone }) => !choices.some((c) => c.entry === first.entry && c.tone === tone),
  );
  if (rows.length + toned.length <= limit) return [...rows, ...toned.map(toRow)];
  return [...rows.slice(0, limit - 1), tonesRow(first.entry)];
}

export function rest(): void {
  loaded = undefined;
}

/** If no emoji has all the words, each word's own matches take turns, provided that each has some. */
function bestOrNear(asking: Asking, text: string, limit: number): Choice[] {
  const found = best(asking, text, limit);
  const words = text.split(/\s+/).filter((word) => !FILLER.test(word));
  if (found.length > 0 || !/\s/.test(text) || words.length > MAX_NEAR_WORDS) return found;
  // In English the last word names the thing.
  const lists = words.reverse().map((word) => best(asking, word, limit));
  if (lists.some((list) => list.length === 0)) return [];
  const inTurns = Array.from({ length: limit }, (_, at) => lists.flatMap((list) => list[at] ?? [])).flat();
  return inTurns
    .filter(({ entry }, at) => inTurns.findIndex((other) => other.entry === entry) === at)
    .slice(0, limit);
}

/** What fits the text best. A skin tone that was picked before competes like any other emoji. */
function best({ table, learnt }: Asking, text: string, limit: number, needsTones: boolean = false): Choice[] {
  const wanted = parseWanted(text);
  const top = new Top<Choice & { score: number }>(limit, (a, b) => b.score - a.score);
  for (const scoreOf of needsTones ? [fit] : [fit, fitLoosely]) {
    // The index knows no typos, so the round that forgives them looks at every entry.
    for (const at of scoreOf === fit ? worthMatching(wanted, table.indexes) : Array(table.size).keys()) {
      const entry = table.entry(at);
      const score = needsTones && entry.tones.length === 0 ? 0 : scoreOf(wanted, entry);
      if (score === 0) continue;
      top.offer({ entry, score: learnt.lift(score, keyOf(entry.character)) });
      for (const [tone, key] of needsTones ? [] : entry.tones.map(keyOf).entries())
        if (learnt.has(key)) top.offer({ entry, tone, score: learnt.lift(score, key) });
    }
    if (top.items.length > 0) break;
  }
  return top.items;
}

/** The matches in the skin tone that the text ends in. Nothing if it only seems to, as `traffic light` does. */
function inTypedTone(asking: Asking, text: string, limit: number): Choice[] | undefined {
  const [ending = "", named, skin, toneWord] = TONE_WORDS.exec(text) ?? [];
  if (ending === "") return undefined;
  const isSure = skin !== undefined || toneWord !== undefined;
  if (!isSure && best(asking, text, 1).some(({ entry }) => fit(parseWanted(text), entry) > 0))
    return undefined;
  const found = best(asking, text.slice(0, -ending.length), limit, true);
  if (found.length === 0) return undefined;
  const tone = named && TONES.indexOf(named.toLowerCase().replace(/\s/, "-"));
  return typeof tone === "number"
    ? found.map(({ entry }) => ({ entry, tone }))
    : found.flatMap(({ entry }) => tonesOf(entry)).slice(0, limit);
}

function tonesOf(entry: Entry): Choice[] {
  return entry.tones.map((_, tone) => ({ entry, tone }));
}

function keyOf(character: string): string {
  return `emoji:${character}`;
}

function toRow({ entry, tone }: Choice): Row & Required<Pick<Row, "activate">> {
  const character = (tone === undefined ? undefined : entry.tones[tone]) ?? entry.character;
  const name = tone === undefined ? nameOf(entry) : `${nameOf(entry)}: ${TONES[tone]} skin tone`;
  return {
    name: `${character}  ${name}`,
    // Pop Shell's copy key takes the description.
    description: character,
    key: keyOf(character),
    activate: async () => (await import("#desktop/clipboard.ts")).copy(character),
    complete: () => (entry.tones.length > 0 ? tonesQuery(entry) : KEYWORD + nameOf(entry)),
    actions: () => tonesOf(entry).map(toRow),
  };
}

function tonesRow(entry: Entry): Row {
  return {
    name: `${entry.character}  Skin tones of ${nameOf(entry)}`,
    description: entry.tones.join(" "),
    activate: () => ({ show: tonesOf(entry).map(toRow) }),
    complete: () => tonesQuery(entry),
  };
}

function nameOf({ english, translated = english }: Entry): string {
  return translated.name;
}

function tonesQuery(entry: Entry): string {
  return `${KEYWORD}${nameOf(entry)} skin tone`;
}
