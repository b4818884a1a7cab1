/**
 * A text with no prefix whose first word is a program, and where it stands among the other rows.
 *
 *   kwin --replace, sudo dolphin   It has a command's marks, and leads.
 *   killall plank, touch screen    Plain words stand below whatever they name or describe, and above guesses.
 *   firefox                        An application runs just that, so its row is enough.
 *   htop                           A program that is installed stands above those that are only like it.
 */
import type { Catalogue } from "#desktop/applications/application.ts";
import { AS_ANOTHER_USER } from "#desktop/commands/known.ts";
import { entryCommand } from "#desktop/programs/entry-command.ts";
import { activeHistory } from "#plugin/learnt-order.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { nowSeconds, textKey } from "#ranking/history/history.ts";
import { Level, levelOf, WEAKEST_DESCRIBED } from "#ranking/match/levels.ts";
import { match, parseQuery } from "#ranking/match/matcher.ts";
import { bothWays } from "./rows.ts";

/** A lone `-` or `&` is none of these, since names and titles have them: `Users & Groups`. */
const MARKS = [
  /\s(?:--?[a-z\d]|\+[a-z])/i, // An option.
  /(?:^|[\s"'=])(?:\.{0,2}\/[^\s]|~(?:\/|\s|$)|\.{1,2}(?:\s|$))/, // A path.
  /\s[a-z][a-z\d+.-]*:\/\//i, // An address.
  /\||&&|;\s*\S|[<>]\s*\S|\$[({a-z]/i, // The shell's syntax.
  /(?:^|\s)[a-z_]\w*=\S/i, // A variable or a setting.
];

export function commandRows(text: string, catalogue: Catalogue, { favoured }: SearchContext): Row[] {
  const [first, second] = bothWays(text, favoured(), false);
  const leads = hasMarks(text) || (favoured().includes(first.key ?? "") && isHabit(first, text));
  const both = (matched: number): Row[] => [first, second].map((row) => ({ ...row, matched }));
  if (leads) return both(Level.certain);
  if (hasApplicationRow(text, catalogue)) return [];
  const rival = bestApplicationMatch(text, catalogue);
  if (rival < WEAKEST_DESCRIBED) return both(Level.command);
  if (levelOf(rival) === Level.otherName && !text.includes(" ")) return both(Level.address);
  // Below applications one row is enough, and the other way is in its menu.
  const otherWay = {
    ...second,
    name: second.description ?? "",
    description: text,
    activate: () => second.activate?.(),
  };
  return [{ ...first, matched: Level.command, actions: () => [otherWay] }];
}

function hasMarks(text: string): boolean {
  const [first = "", second] = text.split(/\s+/, 2);
  return (second !== undefined && AS_ANOTHER_USER.has(first)) || MARKS.some((mark) => mark.test(text));
}

function isHabit({ key = "", name }: Row, text: string): boolean {
  return activeHistory()?.learnt(key, name, textKey(text), nowSeconds())?.isHabit === true;
}

/** Whether the text finds an application that runs this program, and not for the sake of a site or a script. */
function hasApplicationRow(text: string, catalogue: Catalogue): boolean {
  const query = parseQuery(text);
  return catalogue.table.lookUp(query).some((at) => {
    const { program, subjects } = entryCommand(catalogue.get(at).exec);
    const isFound = (): boolean => match(query, catalogue.table.entry(at).fields) >= WEAKEST_DESCRIBED;
    return program === text && subjects.length === 0 && isFound();
  });
}

function bestApplicationMatch(text: string, { table }: Catalogue): number {
  const query = parseQuery(text);
  return Math.max(Level.none, ...table.lookUp(query).map((at) => match(query, table.entry(at).fields)));
}
