import { editsTo } from "./edits.ts";

const MAX_COMPARED = 64;
/** So many edits are a likely slip in a word of any length. */
const SLIP_EDITS = 2;
/** Fewer letters than this are part of too many words. */
const MIN_PART_LENGTH = 3;

/** The known word that a misspelt one most likely stands for, if any is like it. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, MAX_COMPARED).toLowerCase();
  const distances = known.map((candidate) => editsTo(typed, candidate.toLowerCase()).whole);
  const least = Math.min(...distances);
  if (least <= SLIP_EDITS || least < typed.length / 2) return known[distances.indexOf(least)];
  return known.find((candidate) => holds(candidate, typed) || holds(typed, candidate));
}

function holds(whole: string, part: string): boolean {
  return part.length >= MIN_PART_LENGTH && whole.includes(part);
}
