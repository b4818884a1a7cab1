/**
 * Desktop actions as rows, since Pop Shell's menus do not work.
 *
 *   private        words of the action alone               a few, below every application that matches
 *   firefox priv   and of its application                  below those that the text plainly means
 *   firefox        an application's whole name             the same
 *   Tab            the name, filled in from a row          right under that application, with the choice of GPU
 */
import { settings } from "#config/settings.ts";
import type { Application, Catalogue, DesktopAction } from "#desktop/applications/application.ts";
import type { Gpu } from "#desktop/applications/gpus.ts";
import type { Row } from "#plugin/row.ts";
import type { Icon } from "#protocol/values.ts";
import { BELOW_PURPOSES, Level } from "#ranking/match/matcher.ts";
import { fold, isUnspaced } from "#text/fold.ts";
import { gpuChoices } from "./gpu-choices.ts";

/** Shorter words start too many actions. */
const MIN_WORD_LENGTH = 3;
/** Most applications have a "New Window". */
const MAX_ROWS_BY_ACTION_ALONE = 3;
/** From this word length on, the best actions stay on a list that is full of applications found by purpose. */
const MIN_KEEPING_LENGTH = 4;
const MAX_KEPT_ROWS = 2;
/** Even an application that was misspelt is more likely meant than an action of another. */
const BELOW_EVERY_MATCH = Level.typo - 1;
const BELOW_WHOLE_NAMES = Level.exact - 1;

/** The application whose name Tab has last filled in, until the launcher closes. */
let completed: { application: Application; gpus: Gpu[] } | undefined;

export function iconOf({ icon, isLink }: Application): Icon {
  return { Name: icon || (isLink ? "applications-internet" : "application-x-executable") };
}

/** Makes a search for this application's name list its choices under it. No keystroke waits for the GPUs. */
export async function noteCompleted(application: Application): Promise<void> {
  const { listGpus } = await import("#desktop/applications/gpus.ts");
  completed = { application, gpus: await listGpus() };
}

export function forgetChoices(): void {
  completed = undefined;
}

export function actionRows(query: string, catalogue: Catalogue, limit: number): Row[] {
  const text = query.trim();
  if (text === "") return [];
  const named = catalogue.named(text).filter((at) => !isHidden(catalogue.get(at)));
  const matching = matchingRows(text, catalogue, named, limit);
  return [...named.flatMap((at) => choiceRows(at, catalogue)), ...matching];
}

/** An application's actions as rows, and after Tab its choice of GPU too. */
function choiceRows(at: number, catalogue: Catalogue): Row[] {
  const application = catalogue.get(at);
  const gpus = application.id === completed?.application.id ? completed.gpus : undefined;
  const score = gpus ? BELOW_WHOLE_NAMES : BELOW_PURPOSES;
  const look = { description: application.name, icon: iconOf(application), score };
  return [
    ...catalogue.actions.of(at).map((action) => toRow(action, application, score)),
    ...gpuChoices(application, gpus ?? []).map((choice) => ({ ...choice, ...look })),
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
  const best = (actions: DesktopAction[], score: number, most: number): Row[] =>
    actions
      .sort((a, b) => a.name.length - b.name.length)
      .values()
      .filter((action) => !isHidden(catalogue.get(action.application)))
      .take(most)
      .map((action) => toRow(action, catalogue.get(action.application), score))
      .toArray();
  const rows = [
    ...best(withApplication, BELOW_PURPOSES, limit),
    ...best(alone, BELOW_EVERY_MATCH, MAX_ROWS_BY_ACTION_ALONE),
  ];
  const kept = Buffer.byteLength(longest.trim()) < MIN_KEEPING_LENGTH ? 0 : MAX_KEPT_ROWS;
  return rows.map((row, at) => (at < kept ? { ...row, keepsPlace: true } : row));
}

function toRow({ id, name }: DesktopAction, application: Application, score: number): Row {
  return {
    name,
    description: application.name,
    icon: iconOf(application),
    score,
    activate: async () => (await import("./launch.ts")).launchAction(application, id),
  };
}

function isHidden({ id, name }: Application): boolean {
  return settings().hidden.some((hidden) => hidden === id || hidden.normalize() === name.normalize());
}
