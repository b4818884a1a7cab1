/**
 * The history on disk. A change is made under a lock, on the file as it then is, and lands by a
 * rename: two services lose none of each other's picks, and a crash leaves a whole file.
 */

import { renameSync } from "node:fs";
import { messageOf } from "../../base/errors.ts";
import { mapBytes, readBytes, statOf, writeAtomically } from "../../disk/files.ts";
import { type Getter, live } from "../../disk/live.ts";
import { withLock } from "../../disk/lock.ts";
import { log } from "../../disk/log.ts";
import { home, stateDirectory } from "../../disk/paths.ts";
import { requireAnswer } from "../../disk/shares.ts";
import { limitValues } from "../../formats/json.ts";
import { type Choice, History, type Inherited, isPick, nowSeconds, type Pick } from "./history.ts";
import { readOriginal } from "./original.ts";
import { cleaned } from "./passwords.ts";
import { skimHistory } from "./skim.ts";

const VERSION = 1;
export const MAX_HISTORY_BYTES = 8 * 1024 * 1024;
/** Longer keys and names are not remembered, which bounds the file's size. */
const MAX_KEY_LENGTH = 1000;
/** Picks that could not be written are tried again with the next, up to this many. */
const MAX_UNSAVED = 200;

export const historyPath = `${stateDirectory}/history.json`;
const originalPath = `${home}/.cache/pop-launcher/recent`;

interface HistoryFile {
  version: typeof VERSION;
  picks: Pick[];
  inherited?: Inherited;
}

/** Not a schema: building one and copying a full history through it would add 3 ms to every start. */
function isHistoryFile(file: Partial<HistoryFile> | null): file is HistoryFile {
  const { version, picks, inherited } = file ?? {};
  const inheritsWell =
    inherited === undefined ||
    (Number.isFinite(inherited.at) && Object.values(inherited.uses).every(Number.isFinite));
  return version === VERSION && Array.isArray(picks) && picks.every(isPick) && inheritsWell;
}

type Stored = History | { fault: "damaged" | "newer" | "unreadable"; message: string };

export function readHistory(): Stored {
  const stored = readAsStored();
  return stored instanceof History ? cleaned(stored) : stored;
}

/** Writes the file anew if it holds a password. */
export async function cleanHistory(): Promise<void> {
  const stored = readAsStored();
  if (stored instanceof History && cleaned(stored) !== stored) await changeHistory(write);
}

function readAsStored(): Stored {
  if (!statOf(historyPath)) {
    if (!statOf(originalPath)) return new History();
    return new History([], readOriginal(originalPath));
  }
  let text: string;
  try {
    text = limitValues(readBytes(historyPath, MAX_HISTORY_BYTES)).toString();
  } catch (error) {
    return { fault: "unreadable", message: `it cannot be read, and is left alone: ${messageOf(error)}` };
  }
  try {
    const file = JSON.parse(text);
    if (file?.version > VERSION)
      return { fault: "newer", message: "it comes from a newer pop-launcher, and is left alone" };
    if (!isHistoryFile(file)) throw new Error("it does not have the fields of a history");
    return new History(file.picks, file.inherited);
  } catch (error) {
    return {
      fault: "damaged",
      message: `it is damaged, and is set aside at the next pick: ${messageOf(error)}`,
    };
  }
}

const unsaved: Choice[] = [];
let saving: Promise<void> = Promise.resolve();

/** The history as it stands, with other services' picks and our own unsaved ones. */
export const currentHistory: Getter<History> = live((sources) => {
  if (!sources.stat(historyPath)) sources.stat(originalPath);
  const stored = readHistory();
  if (!(stored instanceof History)) sources.report(historyPath, stored.message);
  const history = stored instanceof History ? stored : new History();
  for (const choice of unsaved) history.record(choice);
  return history;
});

let hasAnswered = false;

/** As `currentHistory`, for ranking only: the first answer does without parsing all of it. */
export function historyToRankBy(): History {
  const isFirst = !hasAnswered && unsaved.length === 0;
  hasAnswered = true;
  try {
    const bytes = isFirst ? mapBytes(historyPath, MAX_HISTORY_BYTES) : undefined;
    return (bytes && skimHistory(bytes)) ?? currentHistory();
  } catch {
    // Reading all of it reports the cause.
    return currentHistory();
  }
}

/** Takes effect at once, and resolves when it is on disk. */
export function remember(key: string, name: string, typed: string): Promise<void> {
  if (key.length > MAX_KEY_LENGTH || name.length > MAX_KEY_LENGTH) return saving;
  const choice = { key, name, typed, at: nowSeconds() };
  currentHistory().record(choice);
  if (unsaved.push(choice) > MAX_UNSAVED) unsaved.shift();
  saving = saving.then(saveUnsaved).catch((error: unknown) => {
    log.warn(historyPath, `the pick was not saved: ${messageOf(error)}`);
  });
  return saving;
}

async function saveUnsaved(): Promise<void> {
  if (unsaved.length === 0) return;
  await changeHistory(async (history) => {
    const batch = unsaved.slice();
    for (const choice of batch) history.record(choice);
    await write(history);
    unsaved.splice(0, batch.length);
  });
  currentHistory.forget();
}

/** Takes these rows out of the history. */
export async function forgetPicks(keys: string[]): Promise<void> {
  await saving;
  await changeHistory((history) => {
    for (const key of keys) history.forget(key);
    return write(history);
  });
  currentHistory.forget();
}

/** Leaves an empty file behind, so that the original's history is not taken over again. */
export function clearHistory(): Promise<void> {
  return changeHistory(() => write(new History()));
}

function changeHistory(change: (history: History) => Promise<void>): Promise<void> {
  return withLock(historyPath, () => {
    // On a silent share the file would seem to be missing, and be replaced.
    requireAnswer(historyPath);
    const stored = readHistory();
    if (stored instanceof History) return change(stored);
    if (stored.fault !== "damaged") throw new Error(stored.message);
    const aside = `${historyPath}.damaged-${Date.now()}`;
    renameSync(historyPath, aside);
    log.warn(historyPath, `it was damaged, and is kept as ${aside}`);
    return change(new History());
  });
}

function write({ picks, inherited }: History): Promise<void> {
  const file: HistoryFile = { version: VERSION, picks: [...picks.values()], inherited };
  // One draft name is safe under the lock, and a killed service leaves no pile of drafts.
  return writeAtomically(historyPath, `${JSON.stringify(file)}\n`, {
    durable: true,
    draft: `${historyPath}.tmp`,
  });
}
