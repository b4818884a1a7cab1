/** The records of use that GNOME Shell, KRunner and Onagre keep, brought to one scale. */
import { configHome, dataHome } from "../../../disk/paths.ts";
import { kdeGroup } from "../../../formats/kde-config.ts";
import { childrenOf } from "../../documents/xbel.ts";
import { applications } from "../catalogue.ts";
import { type DesktopFiles, MAX_DATABASE_BYTES } from "./files.ts";
import { idAt, idRunning } from "./ids.ts";

/** GNOME Shell counts a point for each seven seconds of focus. */
const MINUTES_PER_POINT = 7 / 60;
const MINUTES_PER_LAUNCH = 10;
/** From here on an application is much used. Each factor of e below it then costs about ten points. */
const MUCH_USE_MINUTES = 400;
/** GNOME Shell keeps a high score for good. We halve it for each month in which the application was not seen. */
const HALF_LIFE_SECONDS = 30 * 24 * 3600;
/** The limit keeps the index small. The most used are kept. */
const MAX_APPLICATIONS = 200;
const MAX_PATH_LENGTH = 4096;

type Use = [id: string | undefined, minutes: number];

/** By desktop ID, from 0 to 1. It grows with the logarithm of the use, as the score does with a likelihood. */
export async function readUse(files: DesktopFiles): Promise<Record<string, number>> {
  const minutes = new Map<string, number>();
  for (const read of [gnomeShell, krunner, onagre])
    for (const [id, more] of await read(files)) if (id) minutes.set(id, (minutes.get(id) ?? 0) + more);
  const kept = mostUsed([...minutes]);
  const most = Math.log1p(Math.max(MUCH_USE_MINUTES, kept[0]?.[1] ?? 0));
  return Object.fromEntries(kept.map(([id, each]) => [id, Number((Math.log1p(each) / most).toFixed(3))]));
}

function mostUsed<Name>(uses: [Name, number][]): [Name, number][] {
  return uses
    .filter(([, amount]) => amount > 0 && Number.isFinite(amount))
    .sort(([, a], [, b]) => b - a)
    .slice(0, MAX_APPLICATIONS);
}

async function gnomeShell(files: DesktopFiles): Promise<Use[]> {
  const records = await files.xml(`${dataHome}/gnome-shell/application_state`, (state) =>
    childrenOf(state, "context")
      .flatMap((context) => childrenOf(context, "application"))
      .map(({ attributes: { id = "", score, "last-seen": seen } }) => ({
        id,
        score: Number(score),
        seen: Number(seen) || 0,
      })),
  );
  // The shell leaves its file behind when it is told to stop recording.
  if (!records || (await files.gnomeSetting("/org/gnome/desktop/privacy/remember-app-usage")) === false)
    return [];
  const latest = records.reduce((time, { seen }) => Math.max(time, seen), 0);
  return mostUsed(
    records.map(({ id, score, seen }) => [
      idAt(id),
      score * MINUTES_PER_POINT * 2 ** ((seen - latest) / HALF_LIFE_SECONDS),
    ]),
  );
}

/** Each item is a count and a match's ID: `services_` and a desktop ID or, in later versions, `exec://` and a command. */
async function krunner(files: DesktopFiles): Promise<Use[]> {
  const read = (path: string): Promise<string | undefined> =>
    files.text(path, (text) => kdeGroup(text, "PlasmaRunnerManager").get("LaunchCounts"));
  const list = (await read(`${dataHome}/krunnerstaterc`)) ?? (await read(`${configHome}/krunnerrc`)) ?? "";
  const counts = list.split(/(?<!\\),/).map((item): [string, number] => [item, Number.parseInt(item, 10)]);
  const uses: Use[] = [];
  for (const [item, count] of mostUsed(counts)) {
    if (files.pace.due) await files.pace.pause();
    const [, command, id = ""] = /^\s*\d+ (?:(?:services_)?exec:\/\/(.+)|services_(.+))/.exec(item) ?? [];
    const unescaped = command?.replaceAll(String.raw`\\,`, ",");
    uses.push([
      unescaped ? idRunning(unescaped, await applications()) : idAt(id),
      count * MINUTES_PER_LAUNCH,
    ]);
  }
  return uses;
}

/**
 * Its database holds each record as plain JSON that ends with the entry's path and its weight, which is 0 after
 * the first launch. Freed pages hold older copies, whose weights are lower.
 */
async function onagre(files: DesktopFiles): Promise<Use[]> {
  const [before, between] = [',"path":"', '","weight":'];
  const file = await files.bytes(`${dataHome}/onagre-db`, MAX_DATABASE_BYTES, (bytes) => bytes);
  const launches = new Map<string, number>();
  for (let at = file?.indexOf(between) ?? -1; file && at >= 0; at = file.indexOf(between, at + 1)) {
    if (files.pace.due) await files.pace.pause();
    const [head, from] = [file.subarray(Math.max(0, at - MAX_PATH_LENGTH), at), at + between.length];
    const start = head.lastIndexOf('"') + 1;
    const count = Number.parseInt(file.toString("latin1", from, from + 3), 10) + 1;
    const id =
      head.toString("latin1", start - before.length, start) === before && idAt(head.toString("utf8", start));
    if (id && count > (launches.get(id) ?? 0)) launches.set(id, count);
  }
  return mostUsed([...launches]).map(([id, count]) => [id, count * MINUTES_PER_LAUNCH]);
}
