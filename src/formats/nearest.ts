const MAX_COMPARED = 64;
/** Two swapped letters count as two edits, and are a likely slip in a word of any length. */
const SWAP_DISTANCE = 2;
/** Fewer letters than this are part of too many words. */
const MIN_PART_LENGTH = 3;

/** The known word that a misspelt one most likely stands for, if any is like it. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, MAX_COMPARED).toLowerCase();
  const distances = known.map((candidate) => editDistance(typed, candidate.toLowerCase()));
  const least = Math.min(...distances);
  if (least <= SWAP_DISTANCE || least < typed.length / 2) return known[distances.indexOf(least)];
  return known.find((candidate) => holds(candidate, typed) || holds(typed, candidate));
}

function holds(whole: string, part: string): boolean {
  return part.length >= MIN_PART_LENGTH && whole.includes(part);
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const replace = (above[j] ?? 0) + (a[i] === b[j] ? 0 : 1);
      row.push(Math.min(replace, (above[j + 1] ?? 0) + 1, (row[j] ?? 0) + 1));
    }
    above = row;
  }
  return above[b.length] ?? 0;
}
