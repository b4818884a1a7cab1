import { isCosmic } from "#base/session.ts";
import { whenReady } from "#base/time.ts";
import { silenceAt } from "#desktop/documents/reachable.ts";
import { rowOnShare } from "#desktop/documents/silent-rows.ts";
import { asArgument } from "#disk/file-names.ts";
import { abbreviateHome } from "#disk/paths.ts";
import { withoutPasswords } from "#formats/passwords.ts";
import type { Awaitable } from "#plugin/item.ts";
import { pickedWords, thingsNamedBy } from "#plugin/own-things.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { inBackground } from "#process/background.ts";
import { parseQuery } from "#ranking/match/query.ts";
import { type Catalogue, catalogue, fieldsFor, KEY_PREFIX, keyOf, type Place, TRASH } from "./catalogue.ts";

/** The places whose share did not answer when they were last listed. */
const silent = new Set<string>();

export function search(text: string, { limit, shown, favoured }: SearchContext): Awaitable<Row[]> {
  const query = parseQuery(text);
  if (query.phrase === "") return [];
  const rowOf = (place: Place, { onShares }: Catalogue): Row => {
    const [target] = place;
    if (!onShares.has(target)) return toRow(place);
    inBackground(
      "places",
      shown.then(() => askShare(target)),
    );
    return rowOnShare(toRow(place), target, silent.has(target));
  };
  const rowsFrom = (read: Catalogue): Row[] => {
    const { index } = read.list;
    const picked = index.find([pickedWords(KEY_PREFIX, query, favoured(), limit)]);
    const things = new Set([...picked, ...thingsNamedBy(index, query, limit)]);
    return Array.from(things, (thing) => rowOf(read.list.entry(thing), read));
  };
  return whenReady(catalogue(), rowsFrom);
}

export async function warm(): Promise<void> {
  await catalogue();
}

/** No file shows that a drive was plugged in, so every opening reads the places anew. */
export function rest(): void {
  catalogue.forget();
}

async function askShare(path: string): Promise<void> {
  if (await silenceAt(path)) silent.add(path);
  else silent.delete(path);
}

function toRow(place: Place): Row {
  const [target, name, icon] = place;
  const isPath = target.startsWith("/");
  const described = isPath ? abbreviateHome(target) : withoutPasswords(target);
  return {
    name,
    description: target === TRASH ? "Deleted files" : described,
    icon: { Name: icon },
    copyText: isPath ? target : undefined,
    key: keyOf(place),
    kind: "place",
    target,
    fields: fieldsFor(place),
    activate: () => openPlace(target),
    complete: () => (isPath ? `${described.replace(/\/$/, "")}/` : undefined),
    async actions() {
      const { copy } = await import("#desktop/clipboard.ts");
      return [
        {
          name: isPath ? "Copy path" : "Copy address",
          activate: () => copy(isPath ? asArgument(target) : described),
        },
      ];
    },
  };
}

/** COSMIC Files registers no handler for `trash:`, and has a flag instead. */
async function openPlace(target: string): Promise<"close"> {
  const { findProgram } = await import("#process/processes.ts");
  if (target !== TRASH || !isCosmic() || !findProgram("cosmic-files"))
    return (await import("#desktop/opener.ts")).open(asArgument(target));
  (await import("#desktop/launch.ts")).launch(["cosmic-files", "--trash"], { label: "Opening the trash" });
  return "close";
}
