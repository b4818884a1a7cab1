/** One desktop entry, read in the user's language. */

import { languages } from "../../base/session.ts";
import { MAX_FILE_BYTES, readBytes } from "../../disk/files.ts";
import { dataDirectories } from "../../disk/paths.ts";
import type { Sources } from "../../disk/sources.ts";
import {
  asList,
  asString,
  type Group,
  parseDesktopEntry,
  withoutOtherLanguages,
} from "../../formats/desktop-entry.ts";
import { type Catalogue, parseCatalogue } from "../../formats/gettext.ts";
import { decodeText } from "../../formats/text.ts";

const USUAL_ENTRY_BYTES = 64 * 1024;
const MAX_CATALOGUE_BYTES = 32 * 1024 * 1024;

export interface Entry {
  path: string;
  main: Group;
  /** A key's raw value in the user's language. */
  translate(key: string, group?: Group): string | undefined;
  /** The actions that are both listed and defined, by their ids. */
  actions(): Map<string, Group>;
}

export type EntryReader = (path: string) => Entry | undefined;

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

  return (path) =>
    sources.read(path, (): Entry => {
      const groups = parseDesktopEntry(
        decodeText(withoutOtherLanguages(readBytes(path, MAX_FILE_BYTES, buffer), wanted)),
      );
      const main = groups.get("Desktop Entry");
      if (!main) throw new Error("it has no [Desktop Entry] group");
      const domain = main.get("X-Ubuntu-Gettext-Domain") ?? main.get("X-GNOME-Gettext-Domain");
      return {
        path,
        main,
        translate(key, group = main) {
          const original = group.get(key);
          for (const language of wanted) {
            const translated =
              group.get(`${key}[${language}]`) ||
              (domain && original && fromCatalogue(domain, language, asString(original)));
            if (translated) return translated;
          }
          return original;
        },
        actions() {
          const found = new Map<string, Group>();
          for (const id of asList(main.get("Actions"))) {
            const group = groups.get(`Desktop Action ${id}`);
            if (group?.has("Name")) found.set(id, group);
          }
          return found;
        },
      };
    });
}
