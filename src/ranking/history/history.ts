/** What the user has picked, and for which texts. Every weight halves in `HALF_LIFE_DAYS`. */
import { withoutPasswords } from "../../formats/passwords.ts";
import { fold } from "../../text/fold.ts";
import { nameHash } from "./name-hash.ts";

const HALF_LIFE_DAYS = 30;
const DAY_SECONDS = 24 * 60 * 60;
export const MAX_PICKS = 500;
const MAX_TEXTS_PER_PICK = 8;
const MAX_TEXT_LENGTH = 64;
/** Each pick multiplies the earlier weights for its text by this, so two picks overturn any older habit. */
const KEPT_PER_PICK = 0.6;
/** More than one pick gives, and less than two running. */
const HABIT_WEIGHT = 1.2;
/** With less, a row no longer counts as picked for a text: one pick, after seven weeks or three picks of others. */
const PICKED_WEIGHT = 0.3;
/** Less than this is forgotten: a single use, after four months. */
const FADED = 0.06;

/** What the picks of one row say about one text. */
export interface Learnt {
  /** How much the row was used at all. */
  uses: number;
  /** How many of those uses came after this text, or after one that starts with it. */
  claim: number;
  /** How many came after a shorter text that this one starts with. */
  overshot: number;
  /** Its weight for this very text: 1 after one pick. */
  forText: number;
  /** It was picked twice running for this very text. */
  isHabit: boolean;
  /** No row was picked since. */
  isLatest: boolean;
}

/** One row's record. Its weights are as they stood at `last`. */
export interface Pick {
  key: string;
  name: string;
  count: number;
  /** Seconds since 1970. */
  last: number;
  /** As `count`, but fading. */
  uses: number;
  /** The texts that it was picked for, the latest first. */
  texts: [text: string, weight: number][];
}

/** Uses taken over from the Rust original, which knows a row only by the hash of its name. */
export interface Inherited {
  at: number;
  uses: Record<string, number>;
}

/** One Enter on a row. */
export interface Choice {
  key: string;
  name: string;
  typed: string;
  at: number;
}

export function isPick(pick: Partial<Pick> | null): boolean {
  const { key, name, count, last, uses, texts } = pick ?? {};
  const isText = (pair: unknown): boolean =>
    Array.isArray(pair) && typeof pair[0] === "string" && Number.isFinite(pair[1]);
  const hasNumbers = Number.isFinite(count) && Number.isFinite(last) && Number.isFinite(uses);
  return (
    typeof key === "string" &&
    typeof name === "string" &&
    hasNumbers &&
    Array.isArray(texts) &&
    texts.every(isText)
  );
}

export function nowSeconds(): number {
  return Math.floor(Date.now() / 1000);
}

/** The form in which typed text is remembered. */
export function textKey(typed: string): string {
  return fold(withoutPasswords(typed)).slice(1, MAX_TEXT_LENGTH + 1);
}

function wasPickedFor({ texts }: Pick, start: string): boolean {
  return texts.some(([picked]) => picked.startsWith(start));
}

function fading(since: number, now: number): number {
  return 0.5 ** (Math.max(0, now - since) / (HALF_LIFE_DAYS * DAY_SECONDS));
}

function rounded(weight: number): number {
  return Math.round(weight * 1000) / 1000;
}

/** Two records of one row, as one. */
export function merged(a: Pick, b: Pick): Pick {
  const last = Math.max(a.last, b.last);
  const weights = new Map<string, number>();
  let uses = 0;
  for (const pick of [b, a]) {
    const left = fading(pick.last, last);
    uses += pick.uses * left;
    for (const [text, weight] of pick.texts)
      weights.set(text, rounded((weights.get(text) ?? 0) + weight * left));
  }
  const texts = [...weights].slice(0, MAX_TEXTS_PER_PICK);
  return { ...b, count: a.count + b.count, last, uses: rounded(uses), texts };
}

export class History {
  /** The one picked last comes last. */
  readonly picks = new Map<string, Pick>();
  protected latest?: string;
  /** Every keystroke asks for a few of the picks, and walking all of them would be a twentieth of its time. */
  private readonly byKeyPrefix = new Map<string, Pick[]>();
  private readonly byFirstLetter = new Map<string, Pick[]>();

  constructor(
    picks: Pick[] = [],
    public inherited?: Inherited,
  ) {
    for (const pick of picks) this.picks.set(pick.key, pick);
    this.latest = picks.at(-1)?.key;
  }

  /** Nothing for a row that was never picked, or long ago. `text` is a `textKey`. */
  learnt(key: string, name: string, text: string, now: number): Learnt | undefined {
    const pick = this.pickOf(withoutPasswords(key));
    const left = pick ? fading(pick.last, now) : 0;
    const own = (pick?.uses ?? 0) * left;
    const uses = own + this.inheritedUses(name, now);
    if (uses < FADED) return undefined;
    let [all, starting, shorter, forText] = [0, 0, 0, 0];
    for (const [picked, weight] of pick?.texts ?? []) {
      all += weight;
      if (text === "") continue;
      if (picked.startsWith(text)) starting += weight;
      else if (text.startsWith(picked)) shorter += weight;
      if (picked === text && weight * left >= PICKED_WEIGHT) forText = weight * left;
    }
    const claim = starting * left < PICKED_WEIGHT ? 0 : (own * starting) / all;
    const overshot = shorter && (own * shorter) / all;
    return {
      uses,
      claim,
      overshot,
      forText,
      isHabit: forText >= HABIT_WEIGHT,
      isLatest: key === this.latest,
    };
  }

  /** The keys of the rows that were ever picked for this `textKey`, or for one that starts with it. */
  claiming(text: string): string[] {
    const near = this.byFirstLetter.getOrInsertComputed(text.charAt(0), (letter) =>
      [...this.picks.values()].filter((pick) => wasPickedFor(pick, letter)),
    );
    return near.filter((pick) => wasPickedFor(pick, text)).map(({ key }) => key);
  }

  /** The picks of one source, whose keys start with this. */
  under(keyPrefix: string): readonly Pick[] {
    return this.byKeyPrefix.getOrInsertComputed(keyPrefix, () =>
      [...this.picks.values()].filter(({ key }) => key.startsWith(keyPrefix)),
    );
  }

  record({ typed, at, ...row }: Choice): void {
    const [key, name] = [withoutPasswords(row.key), withoutPasswords(row.name)];
    const text = textKey(typed);
    for (const other of this.picks.values()) {
      const rival = other.texts.find(([picked]) => picked === text);
      if (rival) rival[1] = rounded(rival[1] * KEPT_PER_PICK);
    }
    const before = this.picks.get(key);
    const left = before ? fading(before.last, at) : 0;
    const weights = new Map(before?.texts.map(([picked, weight]) => [picked, rounded(weight * left)]));
    const weight = (weights.get(text) ?? 0) + 1;
    weights.delete(text);
    const texts: Pick["texts"] = [...weights].filter(([, kept]) => kept >= FADED);
    if (text !== "") texts.unshift([text, rounded(weight)]);
    this.picks.delete(key);
    this.picks.set(key, {
      key,
      name,
      count: (before?.count ?? 0) + 1,
      last: at,
      uses: rounded((before?.uses ?? 0) * left + 1),
      texts: texts.slice(0, MAX_TEXTS_PER_PICK),
    });
    this.latest = key;
    this.prune(key, at);
    this.noteChange();
  }

  forget(rowKey: string): void {
    const key = withoutPasswords(rowKey);
    const name = this.picks.get(key)?.name;
    this.picks.delete(key);
    this.noteChange();
    if (name !== undefined && this.inherited) delete this.inherited.uses[nameHash(name)];
  }

  protected pickOf(key: string): Pick | undefined {
    return this.picks.get(key);
  }

  private noteChange(): void {
    this.byKeyPrefix.clear();
    this.byFirstLetter.clear();
  }

  private inheritedUses(name: string, now: number): number {
    const { inherited } = this;
    return inherited ? (inherited.uses[nameHash(name)] ?? 0) * fading(inherited.at, now) : 0;
  }

  /** Drops the least used rows past the bound, though never the one just picked. */
  private prune(newest: string, now: number): void {
    const { inherited } = this;
    if (
      inherited &&
      Object.values(inherited.uses).every((uses) => uses * fading(inherited.at, now) < FADED)
    ) {
      this.inherited = undefined;
    }
    if (this.picks.size <= MAX_PICKS) return;
    const weight = (pick: Pick): number => pick.uses * fading(pick.last, now);
    const others = [...this.picks.values()].filter((pick) => pick.key !== newest);
    others.sort((a, b) => weight(a) - weight(b));
    for (const { key } of others.slice(0, this.picks.size - MAX_PICKS)) this.picks.delete(key);
  }
}
