/** The `Exec` key of a desktop entry, after the escapes of a string value are undone. */
import { type Piece, splitPieces, splitWords } from "./shell-words.ts";

/** What the field codes `%c`, `%i` and `%k` stand for. */
export interface FieldValues {
  name: string;
  icon: string;
  path: string;
  /** What `~` and `$HOME` stand for. The specification expands neither, but people write both. */
  home: string;
  /** What it should open: absolute paths, or addresses with a scheme. `%f` and `%u` take the first. */
  targets?: string[];
}

const LEADING_HOME = /^(?:~|\$HOME|\$\{HOME\})(?=\/|$)/;
/** Also as the value of an option or a variable, as in `env WINEPREFIX=~/.wine`. */
const HOME_IN_ARGUMENT = /^([\w-]+=)?(?:~|\$HOME|\$\{HOME\})(?=\/|$)/;

export function expandLeadingHome(path: string, home: string): string {
  return path.replace(LEADING_HOME, () => home);
}

/** The argument list that starts the application. */
export function expandExec(exec: string, { name, icon, path, home, targets = [] }: FieldValues): string[] {
  const codes: Record<string, string> = { "%%": "%", "%c": name, "%k": path };
  for (const code of ["%f", "%F", "%u", "%U"]) codes[code] = targets[0] ?? "";
  return splitPieces(exec).flatMap((pieces, at) => {
    const word = pieces.map((piece) => piece.text).join("");
    if (word === "%i") return icon ? ["--icon", icon] : [];
    if (/^%[FU]$/.test(word)) return targets;
    if (/^%[fu]$/.test(word)) return targets.slice(0, 1);
    if (/^%[dDnNvm]$/.test(word)) return [];
    // Inside quotes a field code is undefined by the specification. There it is usually part of a
    // shell's script, where a name must not become syntax.
    const filled = pieces.map(({ text, quoting }) =>
      text.replace(/%[%fFuUdDnNvmick]/g, (code) =>
        quoting === "none" || code === "%%" || word === code ? (codes[code] ?? "") : "",
      ),
    );
    if (at === 0) return [expandLeadingHome(filled.join(""), home)];
    if (!startsAtHome(pieces, word)) return [filled.join("")];
    return [filled.join("").replace(HOME_IN_ARGUMENT, (_, option: string = "") => option + home)];
  });
}

/** What the line can be given to open, if anything. */
export function targetsTaken(exec: string): { addresses: boolean; several: boolean } | undefined {
  for (const pieces of splitPieces(exec)) {
    const word = pieces.map((piece) => piece.text).join("");
    const unquoted = pieces.flatMap(({ text, quoting }) =>
      quoting === "none" || /^%.$/.test(word) ? text : [],
    );
    const code = /%[fu]/i.exec(unquoted.join(" ").replaceAll("%%", ""))?.[0];
    if (code) return { addresses: /u/i.test(code), several: /^%[FU]$/.test(word) };
  }
  return undefined;
}

/** In quotes it stays as it is: there it is plain text, or part of a shell's script. */
function startsAtHome([first]: Piece[], word: string): boolean {
  return first?.quoting === "none" && HOME_IN_ARGUMENT.test(first.text) && HOME_IN_ARGUMENT.test(word);
}

/** The base name of the program, seen through `env` and `flatpak run`. */
export function programName(exec: string): string {
  let words = splitWords(exec);
  if (baseName(words[0]) === "env") {
    const takesValue = (word?: string): boolean => /^(-u|--unset|-C|--chdir)$/.test(word ?? "");
    const all = words;
    const at = all.findIndex((word, i) => i > 0 && !/^-|=/.test(word) && !takesValue(all[i - 1]));
    words = at < 0 ? [] : all.slice(at);
  }
  if (baseName(words[0]) !== "flatpak" || !words.includes("run")) return baseName(words[0]);
  const rest = words.slice(words.indexOf("run") + 1);
  const command = rest.find((word) => word.startsWith("--command="))?.slice("--command=".length);
  const program = baseName(command ?? rest.find((word) => !word.startsWith("-")));
  return /^\w+(\.[\w-]+){2,}$/.test(program) ? program.slice(program.lastIndexOf(".") + 1) : program;
}

function baseName(path: string = ""): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
