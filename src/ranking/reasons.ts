/** Each level of match, in the words of `--explain`. */
import { Level, levelOf } from "./match/levels.ts";

const REASONS: Record<keyof typeof Level, string> = {
  exact: "exact name",
  meant: "a purpose or kind of file that it is for",
  nameStart: "start of the name",
  otherName: "another name for what it does",
  wordStart: "start of a word",
  initials: "initials or joined word starts",
  program: "program name or desktop ID",
  compound: "part of a compound word",
  telling: "the words that tell, without the filler",
  purpose: "generic name, keyword, category or a type that it opens",
  spelling: "its text in other letters",
  purposeStart: "start of a generic name, keyword, category or purpose",
  inside: "inside a word",
  scattered: "scattered letters",
  comment: "comment",
  layout: "other keyboard layout",
  sound: "sounds like its name",
  typo: "typo",
  partial: "all the words but one",
  none: "the plugin's own order",
};

export function reasonOf(score: number): string | undefined {
  return Object.entries(REASONS).find(([name]) => Level[name as keyof typeof Level] === levelOf(score))?.[1];
}
