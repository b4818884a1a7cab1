/**
 * How well typed text matches one thing, from the strongest level. A star marks the levels that only
 * applications reach, through the vocabulary or their texts in other letters.
 *
 *   ─ named ─
 *   exact         the whole name                              steam       → Steam
 *   nameStart     the start of the name                       fire        → Firefox
 *   wordStart     the start of a word in the name             office      → LibreOffice
 *                 (CJK has no spaces, so anywhere in it)      設定        → システム設定
 *   program       the start of the program's name, or a       naut        → Files
 *                 whole word of it or of the desktop ID
 *   initials      initials and joined word starts             sysmon      → System Monitor
 *   spelling *    any of the above, in other letters          zhongd      → 终端
 *   ─ described ─
 *   inContext     its name, and a folder that it lies in      bakery ledg → Bakery/Ledger.ods
 *   meant *       the purpose or kind of file that it is for  svg         → Inkscape
 *   otherName *   a like program, or an inflected purpose     notepad     → Mousepad
 *   otherForm     another form of a word in the name, or a    printing    → Printers
 *                 word of it that is others' purpose          browser     → Log Browser
 *   telling *     any of the above, beside filler words       open gimp   → GIMP
 *   purpose       a word of the generic name, keywords or
 *                 categories; a type that it opens            tga         → GIMP
 *   purposeStart  the start of such a word                    spread      → LibreOffice Calc
 *   ─ guessed, which `strict` fields are spared ─
 *   compound      a part of a compound in the name            karten      → Lernkarten
 *   inside        inside a word                               derb        → Thunderbird
 *   scattered     the name's letters, close and in order      thbird      → Thunderbird
 *   comment       the start of a word of the comment, or of
 *                 a like program's name                       minefield   → Mines
 *   layout        typed on the wrong keyboard layout          ашку        → Firefox
 *   sound         a name by its sound, in another script      стим        → Steam
 *   typo          one slip, or two in a long word             thudnerbrid → Thunderbird
 *   partial *     all words but one                           steam deck  → Steam
 *
 * One letter only ever starts a word of the name. Several words must all match, in any order, and the
 * weakest one sets the level. Within a level a detail prefers whole words and the more telling field.
 */
import { isAscii } from "../../text/fold.ts";
import type { Fields } from "./fields.ts";
import type { Query } from "./query.ts";

export { match } from "./close.ts";
export { LEVEL_STEP, Level, levelOf } from "./levels.ts";
export { parseQuery, type Query } from "./query.ts";

let loose: typeof import("./loose.ts") | undefined;

/** Most texts need no guess, so this code is loaded on first use. */
function looseRules(): typeof import("./loose.ts") {
  loose ??= require("./loose.ts") as typeof import("./loose.ts");
  return loose;
}

/** The levels from `layout` to `typo`, or 0. One ASCII letter has none. */
export function matchLoosely(query: Query, fields: Fields): number {
  if (query.typed.length === 1 && isAscii(query.typed)) return 0;
  return looseRules().matchLoosely(query, fields);
}

/** The level `partial`, or 0. */
export function matchPartly(query: Query, fields: Fields): number {
  return query.words.length > 1 && fields.background ? looseRules().matchPartly(query, fields) : 0;
}
