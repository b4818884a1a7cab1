/** The part that the forms of an English word share. */
import { stemmer } from "stemmer";

/** In a shorter word, such as `power` or `color`, the ending seldom names one who does something. */
const DOER = /^(.{4,})[eo]r$/;
/** These look as if they did, but a driver has little to do with a drive. */
const NO_DOER = /^(?:driver|server|folder|counter|poster|sticker|router|director|controller|container)s?$/;
const MAX_KEPT = 500;

const kept = new Map<string, string>();

/** `printers`, `printer` and `printing` all give `print`. Porter's rules alone keep the `er`. */
export function stemOf(word: string): string {
  if (kept.size >= MAX_KEPT) kept.clear();
  return kept.getOrInsertComputed(word, findStem);
}

function findStem(word: string): string {
  const stem = stemmer(word);
  return DOER.test(stem) && !NO_DOER.test(word) ? stemmer(stem.replace(DOER, "$1ing")) : stem;
}
