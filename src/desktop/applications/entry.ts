/** One desktop entry, read in the user's language. */

import { languages } from "../../base/session.ts";
import { MAX_FILE_BYTES, readBytes } from "../../disk/files.ts";
import { dataDirectories } from "../../disk/paths.ts";
import type { Sources } from "../../disk/sources.ts";
import { asBoolean, asList, asString, type Group, groupIn, tidyLines } from "../../formats/desktop-entry.ts";
import { type Catalogue, parseCatalogue } from "../../formats/gettext.ts";
import { decodeText } from "../../formats/text.ts";

const CARRIAGE_RETURN = 0x0d;
const USUAL_ENTRY_BYTES = 64 * 1024;
const MAX_CATALOGUE_BYTES = 32 * 1024 * 1024;
/** More than a menu can show. Finding each one costs a pass over the file. */
const MAX_ACTIONS = 200;

export interface Entry {
  path: string;
  main: Group;
  /** A key's raw value in the user's language. */
  translate(key: string, group?: Group): string | undefined;
  /** The actions that are listed, have a name and can be started, by their ids. */
  actions(): Map<string, Group>;
}

/** `isListed` says that the path comes from `sources.walk`, which saves a look at it. */
export type EntryReader = (path: string, isListed?: boolean) => Entry | undefined;

/** What cannot be read as an entry is reported to `sources`. */
export function entryReader(sources: Sources): EntryReader {
  const wanted = languages();
  const buffer = Buffer.allocUnsafe(USUAL_ENTRY_BYTES);
  const catalogues = new Map<string, Catalogue | undefined>();
  const localeFolders = dataDirectories().flatMap((folder) => [
    `${folder}/locale-langpack`,
    `${folder}/locale`,
  ]);

  function fromCatalogue(domain: string, language: string, original: string): string | undefined {
    for (const folder of localeFolders) {
      // Where a language is not installed, one stamp stands for all its catalogues.
      if (!sources.stat(`${folder}/${language}/LC_MESSAGES`)) continue;
      const path = `${folder}/${language}/LC_MESSAGES/${domain}.mo`;
      if (!catalogues.has(path))
        catalogues.set(
          path,
          sources.read(path, () => parseCatalogue(readBytes(path, MAX_CATALOGUE_BYTES))),
        );
      const translated = catalogues.get(path)?.(original);
      if (translated) return translated;
    }
    return undefined;
  }

  const translatedKeys = new Map<string, string[]>();
  const keysFor = (key: string): string[] =>
    translatedKeys.get(key) ??
    translatedKeys.getOrInsert(
      key,
      wanted.map((language) => `${key}[${language}]`),
    );

  function toEntry(bytes: Buffer, path: string): Entry {
    const text = decodeText(tidyLines(isPlain(bytes) ? bytes : Buffer.from(decodeText(bytes)), wanted));
    const main = groupIn(text, "Desktop Entry");
    if (!main) throw new Error("it has no [Desktop Entry] group");
    const domain = main.get("X-Ubuntu-Gettext-Domain") ?? main.get("X-GNOME-Gettext-Domain");
    let actions: Map<string, Group> | undefined;
    return {
      path,
      main,
      translate(key, group = main) {
        const original = group.get(key);
        const keys = keysFor(key);
        for (let at = 0; at < keys.length; at++) {
          const translated =
            group.get(keys[at] ?? key) ||
            (domain && original && fromCatalogue(domain, wanted[at] ?? "", asString(original)));
          if (translated) return translated;
        }
        return original;
      },
      actions() {
        actions ??= actionsIn(text, main);
        return actions;
      },
    };
  }

  return (path, isListed) =>
    isListed
      ? sources.readListed(path, buffer, toEntry)
      : sources.read(path, () => toEntry(readBytes(path, MAX_FILE_BYTES, buffer), path));
}

/** UTF-16, a byte-order mark and other line ends need the decoder first. */
function isPlain(bytes: Buffer): boolean {
  return (bytes[0] ?? 0) < 0x80 && !bytes.includes(0) && !bytes.includes(CARRIAGE_RETURN);
}

function actionsIn(text: string, main: Group): Map<string, Group> {
  const found = new Map<string, Group>();
  for (const id of asList(main.get("Actions")).slice(0, MAX_ACTIONS)) {
    const group = groupIn(text, `Desktop Action ${id}`);
    if (group?.get("Name") && (group.get("Exec") || asBoolean(main.get("DBusActivatable"))))
      found.set(id, group);
  }
  return found;
}
