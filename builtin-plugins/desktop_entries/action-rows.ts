/**
 * Desktop actions as rows, for those who never open a menu.
 *
 *   private        words of the action alone               a few, where no application is far likelier
 *   firefox priv   and of its application                  all that match
 *   firefox        an application's whole name             all of its own
 */
import { settings } from "#config/settings.ts";
import type { Application, Catalogue, DesktopAction } from "#desktop/applications/application.ts";
import type { Row } from "#plugin/row.ts";
import type { Icon } from "#protocol/values.ts";
import { Level } from "#ranking/match/matcher.ts";
import { fold, isUnspaced } from "#text/fold.ts";

/** Shorter words start too many actions. */
const MIN_WORD_LENGTH = 3;
/** Most applications have a "New Window". */
const MAX_ROWS_BY_ACTION_ALONE = 3;

export function iconOf({ icon, isLink }: Application): Icon {
  return { Name: icon || (isLink ? "applications-internet" : "application-x-executable") };
}

export function actionRows(query: string, catalogue: Catalogue, limit: number): Row[] {
  const text = query.trim();
  const named = catalogue.named(text).filter((at) => !isHidden(catalogue.get(at)));
  const matching = matchingRows(text, catalogue, named, limit);
  const own = named.flatMap((at) => catalogue.actions.of(at));
  return [
    ...own.map((action) => toRow(action, catalogue.get(action.application), Level.action)),
    ...matching,
  ];
}

/** Each word must start a word of the action or of its application, and one at least of the action alone. */
function matchingRows(text: string, catalogue: Catalogue, skipped: number[], limit: number): Row[] {
  const words = fold(text).split(" ").slice(1);
  const starts = words.map((word) => (isUnspaced(word) ? word : ` ${word}`));
  const longest = starts.reduce((best, start) => (start.length > best.length ? start : best), "");
  if (Buffer.byteLength(longest.trim()) < MIN_WORD_LENGTH) return [];
  const [withApplication, alone]: [DesktopAction[], DesktopAction[]] = [[], []];
  for (const action of catalogue.actions.holding(longest)) {
    const own = starts.filter((start) => !action.applicationWords.includes(start));
    if (own.length === 0 || skipped.includes(action.application)) continue;
    if (!own.every((start) => action.words.includes(start))) continue;
    (own.length < starts.length ? withApplication : alone).push(action);
  }
  const best = (actions: DesktopAction[], matched: number, most: number): Row[] =>
    actions
      .sort((a, b) => a.name.length - b.name.length)
      .values()
      .filter((action) => !isHidden(catalogue.get(action.application)))
      .take(most)
      .map((action) => toRow(action, catalogue.get(action.application), matched))
      .toArray();
  return [
    ...best(withApplication, Level.action, limit),
    ...best(alone, Level.purpose, MAX_ROWS_BY_ACTION_ALONE),
  ];
}

function toRow({ id, name }: DesktopAction, application: Application, matched: number): Row {
  return {
    name,
    description: application.name,
    icon: iconOf(application),
    kind: "shortcut",
    matched,
    activate: async () => (await import("./launch.ts")).launchAction(application, id),
  };
}

function isHidden({ id, name }: Application): boolean {
  return settings().hidden.some((hidden) => hidden === id || hidden.normalize() === name.normalize());
}
