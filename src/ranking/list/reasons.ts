/** Why a row stands where it does, in the words of `--explain`. */
import { Level, type LevelName, levelOf } from "../match/levels.ts";
import type { Placed } from "./candidate.ts";

const REASONS: Record<LevelName, string> = {
  certain: "its plugin is certain of it",
  keyword: "its keyword was typed",
  exact: "exact name",
  nameStart: "start of the name",
  wordStart: "start of a word",
  program: "program name or desktop ID",
  initials: "initials or joined word starts",
  spelling: "its text in other letters",
  address: "the text is an address or a program",
  keywordAlone: "its keyword, with nothing after it",
  command: "the first word is a program",
  action: "an action of an application",
  inContext: "its name and its folder",
  meant: "a purpose or kind of file that it is for",
  otherForm: "a word of the name, in another form or sense",
  otherName: "another name for what it does",
  telling: "the words that tell, without the filler",
  purpose: "generic name, keyword, category or a type that it opens",
  purposeStart: "start of a generic name, keyword, category or purpose",
  compound: "part of a compound word",
  inside: "inside a word",
  scattered: "scattered letters",
  comment: "comment, or the start of a like program's name",
  layout: "other keyboard layout",
  sound: "sounds like its name",
  typo: "typo",
  suggested: "its plugin suggests it",
  partial: "all the words but one",
  fallback: "nothing else matches",
  none: "the plugin's own order",
};

export function reasonsFor({ row, matched, learnt, isAliased }: Placed): string[] {
  const level =
    (Object.keys(Level) as LevelName[]).find((name) => Level[name] === levelOf(matched)) ?? "none";
  return [
    ...(isAliased ? ["alias"] : []),
    ...(row.owner ? ["a window of an application that matches"] : []),
    learnt?.claim && matched === Level.nameStart ? "picked for a text that starts so" : REASONS[level],
    ...(learnt?.isHabit ? ["a habit"] : []),
  ];
}
