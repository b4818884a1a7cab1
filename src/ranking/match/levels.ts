/** The scale of scores. The rules that award them are listed at the top of `matcher.ts`. */

export const LEVEL_STEP = 100;
export const Level = {
  // The step below this one is left free for what the user picked before.
  exact: 2000,
  meant: 1800,
  nameStart: 1700,
  otherName: 1600,
  wordStart: 1500,
  initials: 1400,
  program: 1300,
  compound: 1200,
  telling: 1100,
  purpose: 1000,
  spelling: 900,
  purposeStart: 800,
  inside: 700,
  scattered: 600,
  comment: 500,
  layout: 400,
  sound: 300,
  typo: 200,
  partial: 100,
  none: 0,
} as const;
/** What the quality of a match may add within its level. */
export const MAX_DETAIL = 30;
/** The place of a keyword's rows: under every name that starts with the text, over all else. */
export const BELOW_NAME_STARTS = Level.nameStart - 1;
/** The place of what is no application: under every one that the text plainly means, over guesses. */
export const BELOW_PURPOSES = Level.purposeStart - 1;
/** The place of what the text names outright: over an application that has only its purpose, or only some words. */
export const NAMED_OUTRIGHT = Level.compound;

export function levelOf(score: number): number {
  return score - (score % LEVEL_STEP);
}

/** Moves a score down to a weaker level. Scores that are moved to one level keep their order. */
export function lowered(score: number, level: number): number {
  return level + (MAX_DETAIL * score) / (Level.exact + MAX_DETAIL);
}
