/**
 * What the user's picks do to the order.
 *
 * - A row picked once for this very text passes every other but an exact name.
 * - A row picked twice running for it is a habit, and comes first.
 * - Any use makes a row popular, which lifts it within its level of match only.
 *
 * Every weight halves in `HALF_LIFE_DAYS`.
 */
import { fold } from "../../text/fold.ts";
import { Level } from "../match/matcher.ts";

const HALF_LIFE_DAYS = 30;
const DAY_SECONDS = 24 * 60 * 60;
export const MAX_PICKS = 500;
const MAX_TEXTS_PER_PICK = 8;
const MAX_TEXT_LENGTH = 64;
/** Each pick multiplies the earlier weights for its text by this, so two picks overturn any older habit. */
const KEPT_PER_PICK = 0.6;
const HABIT_WEIGHT = 1.2;
const PICKED_WEIGHT = 0.3;
/** Less than this is forgotten: a single use, after four months. */
const FADED = 0.06;

const HABIT_SCORE = Level.exact + 200;
const PICKED_SCORE = Level.exact - 20;
const MAX_POPULARITY = 50;
/** The number of uses that earns half of `MAX_POPULARITY`. */
const HALF_POPULAR_USES = 3;
/** For a row picked for a longer or shorter start of this text. */
const RELATED_TEXT_BONUS = 15;

/** One row's record. Its weights are as they stood at `last`. */
export interface Pick {
  key: string;
  name: string;
  count: number;
  /** Seconds since 1970. */
  last: number;
  uses: number;
  texts: [text: string, weight: number][];
}

/** Uses taken over from the Rust original, which knows a row only by the hash of its name. */
export interface Inherited {
  at: number;
  uses: Record<string, number>;
}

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
  return fold(typed).slice(1, MAX_TEXT_LENGTH + 1);
}

function fading(since: number, now: number): number {
  return 0.5 ** (Math.max(0, now - since) / (HALF_LIFE_DAYS * DAY_SECONDS));
}

function rounded(weight: number): number {
  return Math.round(weight * 1000) / 1000;
}

export class History {
  /** The one picked last comes last. */
  readonly picks = new Map<string, Pick>();

  constructor(
    picks: Pick[] = [],
    public inherited?: Inherited,
  ) {
    for (const pick of picks) this.picks.set(pick.key, pick);
  }

  /** How much the row was used, with older uses counting less. */
  uses(key: string, name: string, now: number): number {
    const pick = this.pickOf(key);
    let uses = pick ? pick.uses * fading(pick.last, now) : 0;
    const { inherited } = this;
    if (inherited) {
      const { nameHash } = require("./name-hash.ts") as typeof import("./name-hash.ts");
      uses += (inherited.uses[nameHash(name)] ?? 0) * fading(inherited.at, now);
    }
    return uses < FADED ? 0 : uses;
  }

  /** A match score with the row's history counted in. `text` is a `textKey`. */
  lift(score: number, key: string, name: string, text: string, now: number): number {
    const uses = this.uses(key, name, now);
    if (uses === 0) return score;
    const pick = this.pickOf(key);
    const left = pick ? fading(pick.last, now) : 0;
    let weight = 0;
    let related = 0;
    for (const [picked, stored] of pick?.texts ?? []) {
      if (stored * left < PICKED_WEIGHT) continue;
      if (picked === text) weight = stored * left;
      else if (picked.startsWith(text) || text.startsWith(picked)) related = RELATED_TEXT_BONUS;
    }
    if (weight >= HABIT_WEIGHT) return HABIT_SCORE + weight;
    const popular = score + related + (MAX_POPULARITY * uses) / (uses + HALF_POPULAR_USES);
    return weight > 0 ? Math.max(popular, PICKED_SCORE) + weight : popular;
  }

  /** The keys of the rows that were ever picked for this `textKey`. */
  pickedFor(text: string): string[] {
    const keys: string[] = [];
    for (const { key, texts } of this.picks.values())
      for (const [picked] of texts) if (picked === text) keys.push(key);
    return keys;
  }

  record({ key, name, typed, at }: Choice): void {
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
    this.prune(key, at);
  }

  protected pickOf(key: string): Pick | undefined {
    return this.picks.get(key);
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
