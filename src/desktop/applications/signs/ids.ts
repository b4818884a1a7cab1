/** From the ways in which desktops name an application to its desktop ID. */
import { basename } from "node:path";
import { programName } from "../../../formats/exec-line.ts";
import { splitWords } from "../../../formats/shell-words.ts";
import { parseUri } from "../../documents/uri.ts";
import type { Application, Catalogue } from "../application.ts";

const FOLDER = "/applications/";
const MAX_FILE_NAME_LENGTH = 255;
/** What KRunner takes out of a command before it records it: variables, field codes, and Qt's title and icon. */
const UNRECORDED = /^\w+=|%|^-qwindow|^--started-from-file$|^env$/;

/** For an ID, a path, or a `file:` or `applications:` address. Nothing for what is no desktop entry. */
export function idAt(place: string): string | undefined {
  const path = parseUri(place.replace(/\?iconData=.*/s, ""))?.path ?? place;
  const folder = path.lastIndexOf(FOLDER);
  const id = folder < 0 ? basename(path) : path.slice(folder + FOLDER.length).replaceAll("/", "-");
  return id.endsWith(".desktop") && id.length <= MAX_FILE_NAME_LENGTH ? id : undefined;
}

/** For an ID that may lack its ending. A dock's `firefox` is also the Flatpak or Snap of that name or window class. */
export function idCalled(name: string, catalogue: Catalogue): string | undefined {
  if (name.endsWith(".desktop")) return idAt(name);
  const [byId] = listed(catalogue.called(`${name}.desktop`), catalogue);
  return (byId ?? listed(catalogue.called(name), catalogue)[0])?.id ?? idAt(`${name}.desktop`);
}

/** Of the entries that run this program and need no other argument, the one with the most of these arguments. */
export function idRunning(command: string, catalogue: Catalogue): string | undefined {
  const program = programName(command);
  if (program === "") return undefined;
  // KRunner may add the program's folder, and does not always quote an argument with a space.
  const wordsOf = (line: string): string[] =>
    splitWords(line)
      .filter((word) => !UNRECORDED.test(word))
      .flatMap((word) => word.split(" "))
      .map((word) => basename(word));
  const given = new Set(wordsOf(command));
  const [best] = listed(catalogue.mentioning(program.toLowerCase()), catalogue)
    .filter(({ exec }) => programName(exec) === program)
    .map(({ id, exec }) => ({ id, words: wordsOf(exec) }))
    .filter(({ words }) => words.every((word) => given.has(word)))
    .sort((a, b) => b.words.length - a.words.length);
  return best?.id;
}

function listed(numbers: number[], catalogue: Catalogue): Application[] {
  return numbers.filter((at) => at < catalogue.table.size).map((at) => catalogue.get(at));
}
