import { whenReady } from "#base/time.ts";
import { settings } from "#config/settings.ts";
import { openingNumber } from "#disk/live.ts";
import type { Awaitable } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { inBackground } from "#process/background.ts";
import { noteSearch } from "./garbage.ts";
import { dropIndex, Opening } from "./opening.ts";
import { rowsFor } from "./rows.ts";
import { removeStore } from "./store.ts";

let opening: Opening | undefined;

export function search(text: string, context: SearchContext): Awaitable<Row[]> {
  const current = currentOpening();
  void context.shown.then(noteSearch);
  const look = (): Awaitable<Row[]> =>
    current.index && !context.signal.aborted ? rowsFor(text, current.index.segments, context) : [];
  // Where the index has nothing yet, the sweep may still come across something.
  const watch = (rows: Row[]): Row[] => {
    const lookAgain = async (): Promise<void> => {
      const late = watch(await look());
      if (late.length > 0) context.publish(late);
    };
    if (current.index && !context.signal.aborted)
      current.index.onGrowth = rows.length > 0 ? undefined : () => inBackground("documents", lookAgain());
    return rows;
  };
  return whenReady(whenReady(current.readyFor(text), look), watch);
}

export function warm(): void {
  currentOpening();
}

export function rest(): void {
  opening?.end();
  opening = undefined;
}

export const stop: () => void = rest;

export async function discard(): Promise<void> {
  rest();
  await dropIndex();
  await removeStore();
}

function currentOpening(): Opening {
  // Warming can run on after "Close", and what it began then is out of date at the next opening.
  if (opening?.settings !== settings() || opening.number !== openingNumber()) rest();
  opening ??= new Opening(settings());
  return opening;
}
