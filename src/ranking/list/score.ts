/** What a match is worth: how well it fits, how likely its row is wanted at all, and what was learnt of it. */
import { isInName } from "../match/fields.ts";
import { classOf, LEVEL_STEP, Level, type LevelName, levelOf, WEAKEST_NAMED } from "../match/levels.ts";
import type { Kind, Match } from "./candidate.ts";

/**
 * Ten points are about a factor of e in how likely the row is meant. They need not follow the order of the levels,
 * which says which match is taken for one row. `certain` and `keyword` need none, as each has a tier of its own.
 */
const POINTS: Record<LevelName, number> = {
  certain: 0,
  keyword: 0,
  exact: 262,
  nameStart: 230,
  wordStart: 212,
  program: 212,
  initials: 115,
  spelling: 180,
  address: 165,
  keywordAlone: 95,
  action: 45,
  command: 40,
  inContext: 195,
  meant: 190,
  otherName: 104,
  otherForm: 80,
  telling: 72,
  purpose: 58,
  purposeStart: 30,
  compound: 0,
  inside: -30,
  scattered: -60,
  comment: -90,
  layout: -120,
  sound: -150,
  typo: -180,
  suggested: -210,
  partial: -400,
  fallback: -500,
  none: -600,
};
const POINTS_BY_LEVEL = new Map<number, number>(
  Object.entries(Level).map(([name, level]) => [level, POINTS[name as LevelName]]),
);

/** How far the user's own things stand below an application that is named as well. */
const HANDICAPS: Partial<Record<Kind, number>> = {
  place: 30,
  title: 100,
  bookmark: 105,
  document: 120,
  provided: 125,
};
/** So few letters nearly always mean an application. */
export const MAX_FEW_LETTERS = 4;
/** Each further letter takes `each` off a handicap. */
const RELIEF = { each: 4, most: 24 };
/** Enough to put even a fresh file below an application whose purpose is only begun. */
const UNFINISHED = 140;
/** An application that has a window open is in use. */
const IN_USE = 15;

/**
 * How much of a match's detail and of the row's prior counts. Of the rows whose names start alike the likeliest is
 * meant, so there the prior counts in full. Among rows for one purpose, or one slip, it matters more how well each fits.
 */
const SHARES = {
  named: { detail: 1, prior: 1 },
  purposeStart: { detail: 0.5, prior: 0.5 },
  other: { detail: 0.45, prior: 0.05 },
};

/** Any use adds up to `most`, and half of that after `halfAt` uses. */
const USE = { most: 100, halfAt: 0.5 };
/**
 * The picks for this text, or for a longer one, add `perDoubling` at 1 pick and again at 3, 7, …, which is more
 * than any prior. A pick for this very text counts as `veryText` further picks, and the row that was picked last
 * gets `latest` of a pick more, so that it wins among equals.
 */
const CLAIM = { perDoubling: 400, veryText: 2, latest: 0.5 };
/**
 * A pick for a shorter text counts as `each` of a pick, up to `most`. So Firefox, picked daily for `f`, stays first
 * for `fi` after one pick of Files for `files`, but not after one for `fi` itself.
 */
const OVERSHOT = { each: 0.2, most: 2 };
/** The share of `USE` that counts, by how the text matches. */
const USE_SHARES = { startsName: 1, named: 0.3, other: 0.1 };

/** Whether it is a file, a place, a bookmark or the like, of which a user may have thousands. */
export function isOwnThing(kind: Kind | undefined): boolean {
  return kind !== undefined && kind in HANDICAPS;
}

/** `letters` is the length of the typed text. */
export function fitOf({ row, matched, learnt }: Match, letters: number): number {
  const points =
    (POINTS_BY_LEVEL.get(levelOf(matched)) ?? 0) + sharesOf(matched).detail * (matched % LEVEL_STEP);
  // Once it was picked for this very text, a file is no less likely than an application.
  const handicap = learnt?.forText ? 0 : (HANDICAPS[row.kind ?? "plugin"] ?? 0);
  const relief = Math.min(RELIEF.most, RELIEF.each * Math.max(0, letters - MAX_FEW_LETTERS));
  return points - Math.max(0, handicap - relief);
}

/** What a file or bookmark loses where the text stops inside its word, and also begins an application's generic name. */
export function unfinishedCost({ row: { kind, fields }, learnt }: Match, phrase: string): number {
  if ((kind !== "document" && kind !== "bookmark") || learnt?.claim) return 0;
  return fields && isInName(`${phrase} `, fields) ? 0 : UNFINISHED;
}

export function priorOf({ row, matched }: Match, hasWindow: boolean): number {
  return sharesOf(matched).prior * (((row.owner ?? row).prior ?? 0) + (hasWindow ? IN_USE : 0));
}

export function historyOf({ matched, learnt }: Pick<Match, "matched" | "learnt">): number {
  if (!learnt) return 0;
  const { uses, claim, overshot, forText, isLatest } = learnt;
  const share = matched >= Level.nameStart ? "startsName" : matched >= WEAKEST_NAMED ? "named" : "other";
  const picks =
    claim +
    CLAIM.veryText * forText +
    (isLatest && claim > 0 ? CLAIM.latest : 0) +
    (share === "other" ? 0 : Math.min(OVERSHOT.most, OVERSHOT.each * overshot));
  return (
    (USE_SHARES[share] * USE.most * uses) / (uses + USE.halfAt) + CLAIM.perDoubling * Math.log2(1 + picks)
  );
}

function sharesOf(matched: number): { detail: number; prior: number } {
  if (classOf(matched) === "named" || levelOf(matched) === Level.inContext) return SHARES.named;
  return levelOf(matched) === Level.purposeStart ? SHARES.purposeStart : SHARES.other;
}
