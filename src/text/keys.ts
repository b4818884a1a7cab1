/** What fingers do on a QWERTY keyboard. */

const KEYS = "1234567890qwertyuiopasdfghjkl;zxcvbnm,./";
const ROW_LENGTH = 10;
const VOWELS = "aeiouy";

/** Whether one letter is easily typed for the other: their keys touch, or both are vowels. */
export function areConfused(a: string, b: string): boolean {
  const [from, to] = [KEYS.indexOf(a), KEYS.indexOf(b)];
  // Nothing is known of the keys of other scripts.
  if (from < 0 || to < 0 || (VOWELS.includes(a) && VOWELS.includes(b))) return true;
  const down = Math.floor(to / ROW_LENGTH) - Math.floor(from / ROW_LENGTH);
  const right = (to % ROW_LENGTH) - (from % ROW_LENGTH);
  // Each row stands half a key to the right of the one above it.
  return Math.abs(down) <= 1 && Math.abs(right + down / 2) <= 1;
}

/** A few keys struck again and again, as in `rtrt`, or four along a row, as in `sdfgh`. */
export function isDrumming(word: string): boolean {
  const repeats = word.length >= 4 && word.indexOf(word.slice(0, 2), 1) > 0 && /^(.{1,3})\1+$/.test(word);
  return repeats || (word.length >= 4 && KEYS.includes(word));
}
