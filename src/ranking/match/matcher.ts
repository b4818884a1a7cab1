/**
 * How well typed text matches a row. From the strongest level; a star marks the levels that only
 * applications reach, through the vocabulary or their texts in other letters.
 *
 *   exact         the whole name                              steam       → Steam
 *   meant *       a purpose or kind of file that it is for    svg         → Inkscape
 *   nameStart     the start of the name                       fire        → Firefox
 *   otherName *   a like program, an inflected purpose, or    notepad     → Mousepad
 *                 the whole name in other letters             zhongduan   → 终端
 *   wordStart     the start of a word in the name             office      → LibreOffice
 *                 (CJK has no spaces, so anywhere in it)      設定        → システム設定
 *   initials      initials and joined word starts             sysmon      → System Monitor
 *   program       the program's name or the desktop ID        nautilus    → Files
 *   compound      a part of a compound in the name            karten      → Lernkarten
 *   telling *     any of the above, beside filler words       open gimp   → GIMP
 *   purpose       a word of the generic name, keywords or
 *                 categories; a type that it opens            tga         → GIMP
 *   spelling *    any of the above, in other letters          zhongd      → 终端
 *   purposeStart  the start of a purpose                      spread      → LibreOffice Calc
 *   inside        inside a word                               derb        → Thunderbird
 *   scattered     the name's letters, close and in order      thbird      → Thunderbird
 *   comment       the start of a word of the comment          minefield   → Mines
 *   ─ loose matches, which never reach a strict row ─
 *   layout        typed on the wrong keyboard layout          ашку        → Firefox
 *   sound         a name by its sound, in another script      стим        → Steam
 *   typo          one slip, or two in a long word             thudnerbrid → Thunderbird
 *   partial *     all words but one, if nothing else matches  steam deck  → Steam
 *
 * Another form of a word counts as the word (`printing` for Printers). Several words must all match,
 * in any order, and the weakest one sets the level. Within a level a detail of up to `MAX_DETAIL`
 * prefers whole words, the more telling field, and the more prominent application. Popularity (see
 * `history.ts`) adds less than what is left of the step, so it never lifts a row to another level.
 */
import { isAscii } from "../../text/fold.ts";
import type { Fields } from "./fields.ts";
import type { Query } from "./query.ts";

export { isNamedOutright, match } from "./close.ts";
export { BELOW_NAME_STARTS, BELOW_PURPOSES, LEVEL_STEP, Level, levelOf, NAMED_OUTRIGHT } from "./levels.ts";
export { parseQuery, type Query } from "./query.ts";

let loose: typeof import("./loose.ts") | undefined;

/** The score of a loose match, or 0. Its code is loaded on first use, and one plain letter has none. */
export function matchLoosely(query: Query, fields: Fields): number {
  if (query.typed.length === 1 && isAscii(query.typed)) return 0;
  loose ??= require("./loose.ts") as typeof import("./loose.ts");
  return loose.matchLoosely(query, fields);
}
