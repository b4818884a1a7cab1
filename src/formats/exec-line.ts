/** The `Exec` key of a desktop entry, after the escapes of a string value are undone. */
import { splitPieces, splitWords } from "./shell-words.ts";

/** What the field codes `%c`, `%i` and `%k` stand for. */
export interface FieldValues {
  name: string;
  icon: string;
  path: string;
}

/** The argument list that starts the application with no file. */
export function expandExec(exec: string, { name, icon, path }: FieldValues): string[] {
  const codes: Record<string, string> = { "%%": "%", "%c": name, "%k": path };
  return splitPieces(exec).flatMap((pieces) => {
    const word = pieces.map((piece) => piece.text).join("");
    if (word === "%i") return icon ? ["--icon", icon] : [];
    if (/^%[fFuUdDnNvm]$/.test(word)) return [];
    // Inside quotes a field code is undefined by the specification. There it is usually part of a
    // shell's script, where a name must not become syntax.
    const filled = pieces.map(({ text, quoting }) =>
      text.replace(/%[%fFuUdDnNvmick]/g, (code) =>
        quoting === "none" || code === "%%" || word === code ? (codes[code] ?? "") : "",
      ),
    );
    return [filled.join("")];
  });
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
