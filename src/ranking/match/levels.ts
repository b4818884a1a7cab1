/**
 * The strengths of match. A match is one number: its level, and a detail of less than a step. The rules
 * that award them are listed at the top of `matcher.ts`, and what each is worth is in `list/score.ts`.
 */

export const LEVEL_STEP = 100;
export const Level = {
  // Stated by a source for its own rows. `list/reasons.ts` says what each stands for.
  certain: 2900,
  keyword: 2800,
  // Named: every typed word starts a word of a name that it goes by.
  exact: 2700,
  nameStart: 2600,
  wordStart: 2500,
  program: 2400,
  initials: 2300,
  spelling: 2200,
  // Stated too, but weaker than a name.
  address: 2100,
  keywordAlone: 2000,
  command: 1900,
  action: 1800,
  // Described: by its purpose, keywords or folder.
  inContext: 1700,
  meant: 1600,
  otherName: 1500,
  otherForm: 1400,
  telling: 1300,
  purpose: 1200,
  purposeStart: 1100,
  // Guessed.
  compound: 1000,
  inside: 900,
  scattered: 800,
  comment: 700,
  layout: 600,
  sound: 500,
  typo: 400,
  /** Stated by a search provider, for a row that does not have the text. */
  suggested: 300,
  // The last resorts.
  partial: 200,
  /** Stated for a row that is offered only when nothing matches, such as a web search. */
  fallback: 100,
  none: 0,
} as const;

export type LevelName = keyof typeof Level;
export type MatchClass = "named" | "stated" | "described" | "guessed" | "unmatched";

/** The weakest level of each class that more than one file asks about. */
export const WEAKEST_NAMED = Level.spelling;
export const WEAKEST_DESCRIBED = Level.purposeStart;
export const WEAKEST_GUESS = Level.suggested;

/** What the quality of a match may add within its level. */
export const MAX_DETAIL = 60;

export function classOf(matched: number): MatchClass {
  if (matched >= Level.keyword) return "stated";
  if (matched >= WEAKEST_NAMED) return "named";
  if (matched >= Level.action) return "stated";
  if (matched >= WEAKEST_DESCRIBED) return "described";
  return matched > Level.none ? "guessed" : "unmatched";
}

export function levelOf(matched: number): number {
  return matched - (matched % LEVEL_STEP);
}

/** Adds to a match's detail, without leaving its level. */
export function raised(matched: number, detail: number): number {
  return Math.min(matched + detail, levelOf(matched) + MAX_DETAIL);
}

/** Moves a match down to a weaker level. Matches that are moved to one level keep their order. */
export function lowered(matched: number, level: number): number {
  return level + (MAX_DETAIL * matched) / (Level.exact + MAX_DETAIL);
}
