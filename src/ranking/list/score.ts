/** What a match is worth: how well it fits, how likely its row is wanted at all, and what was learnt of it. */
import type { Learnt } from "../history/history.ts";
import { classOf, LEVEL_STEP, Level, type LevelName, levelOf, WEAKEST_NAMED } from "../match/levels.ts";
import type { Kind, Match } from "./candidate.ts";

/** Ten points are about a factor of e in how likely the row is meant. */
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
/** Up to `from` letters nearly always mean an application. Each further one takes `each` off a handicap. */
const LETTERS = { from: 4, each: 4, most: 24 };
/** An application that has a window open is in use. */
const IN_USE = 15;

/**
 * A name leaves it open which of its bearers is meant, so there the prior counts in full. Among rows for one
 * purpose, or one slip, it matters more how well each fits.
 */
const SHARES = {
  named: { detail: 1, prior: 1 },
  purposeStart: { detail: 0.5, prior: 0.5 },
  other: { detail: 0.45, prior: 0.05 },
};

/** Any use adds up to `most`, and half of that after `halfAt` uses. */
const USE = { most: 100, halfAt: 0.5 };
/**
 * A claim on the text adds `perDoubling` for 1, 3, 7, … picks, which is more than any prior. A pick for this
 * very text counts `veryText` more, and the latest one `latest` more, so that it wins among equals.
 */
const CLAIM = { perDoubling: 400, veryText: 2, latest: 0.5 };
/** A daily `f` for Firefox keeps `fi` from one stray pick of Files, but not from a pick for `fi` itself. */
const OVERSHOT = { each: 0.2, most: 2 };
/** The share of `USE` that counts, by how the text matches. */
const USE_SHARES = { startsName: 1, named: 0.3, other: 0.1 };

export function isOwnThing(kind: Kind | undefined): boolean {
  return kind !== undefined && kind in HANDICAPS;
}

/** `letters` is the length of the typed text. */
export function fitOf({ row, matched, learnt }: Match, letters: number): number {
  const points =
    (POINTS_BY_LEVEL.get(levelOf(matched)) ?? 0) + sharesOf(matched).detail * (matched % LEVEL_STEP);
  // Once it was picked for this very text, a file is no less likely than an application.
  const handicap = learnt?.forText ? 0 : (HANDICAPS[row.kind ?? "plugin"] ?? 0);
  const relief = Math.min(LETTERS.most, LETTERS.each * Math.max(0, letters - LETTERS.from));
  return points - Math.max(0, handicap - relief);
}

export function priorOf({ row, matched }: Match, hasWindow: boolean): number {
  return sharesOf(matched).prior * (((row.owner ?? row).prior ?? 0) + (hasWindow ? IN_USE : 0));
}

export function historyOf({ matched, learnt }: Pick<Match, "matched" | "learnt">): number {
  if (!learnt) return 0;
  const { uses, claim, overshot, forText, isLatest }: Learnt = learnt;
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
