import { isCosmic } from "#base/session.ts";
import { candidates } from "#desktop/documents/candidates.ts";
import type { Entry } from "#desktop/documents/name-list.ts";
import { silenceAt } from "#desktop/documents/reachable.ts";
import { rowOnShare } from "#desktop/documents/silent-rows.ts";
import { hasEnoughLetters, needlesOf } from "#desktop/documents/word-starts.ts";
import { asArgument } from "#disk/file-names.ts";
import { abbreviateHome } from "#disk/paths.ts";
import type { Awaitable } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { inBackground } from "#process/background.ts";
import { fieldsOf } from "#ranking/match/fields.ts";
import { type Catalogue, catalogue, TRASH } from "./catalogue.ts";

const KEY_PREFIX = "places:";

/** The places whose share did not answer when they were last listed. */
const silent = new Set<string>();

export function search(text: string, { limit, shown }: SearchContext): Awaitable<Row[]> {
  if (!hasEnoughLetters(text)) return [];
  const request = { keyPrefix: KEY_PREFIX, typed: text, text, needles: needlesOf(text), count: limit };
  const rowsFrom = ({ list, onShares }: Catalogue): Row[] =>
    candidates([list], request).map((entry) => {
      const [target] = entry;
      if (!onShares.has(target)) return toRow(entry);
      inBackground(
        "places",
        shown.then(() => askShare(target)),
      );
      return rowOnShare(toRow(entry), target, silent.has(target));
    });
  const known = catalogue();
  return known instanceof Promise ? known.then(rowsFrom) : rowsFrom(known);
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

function toRow([target, name, icon = "folder", otherNames = ""]: Entry): Row {
  const isPath = target.startsWith("/");
  const described = isPath ? abbreviateHome(target) : target.replace(/(?<=\/\/[^/:]*):[^/]*(?=@)/, "");
  return {
    name,
    description: target === TRASH ? "Deleted files" : described,
    icon: { Name: icon },
    key: KEY_PREFIX + target,
    kind: "place",
    target,
    fields: fieldsOf({ names: [name], keywords: otherNames.split("\n"), strict: true }),
    activate: () => openPlace(target),
    complete: () => (isPath ? `${described.replace(/\/$/, "")}/` : undefined),
    async actions() {
      const { copy } = await import("#desktop/clipboard.ts");
      return [{ name: isPath ? "Copy path" : "Copy address", activate: () => copy(asArgument(target)) }];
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
