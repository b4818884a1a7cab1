/** An application's name, and then what it should open: `code ~/project`, `firefox example.com`. */
import type { Application, Catalogue } from "#desktop/applications/application.ts";
import { ICON } from "#desktop/commands/row.ts";
import { pathOf } from "#desktop/commands/stages.ts";
import { entryCommand } from "#desktop/programs/entry-command.ts";
import { statOf } from "#disk/files.ts";
import { abbreviateHome } from "#disk/paths.ts";
import { targetsTaken } from "#formats/exec-line.ts";
import { splitTypedWords, splitWords } from "#formats/shell-words.ts";
import { typedAddress } from "#formats/web-address.ts";
import type { Row } from "#plugin/row.ts";
import { Level } from "#ranking/match/levels.ts";
import { parseQuery } from "#ranking/match/query.ts";

const PATH = /^(?:~|\.{0,2})(?:\/|$)/;
/** With one of these, a path that does not exist as it stands is left to the shell. */
const SHELL_SYNTAX = /[*?[{$`|&;<>]/;

/** `isCommand` says that the first word is a program. Then no other application is meant: `cat` is not Catfish. */
export function applicationRows(text: string, catalogue: Catalogue, isCommand: boolean): Row[] {
  const words = splitTypedWords(text);
  const at = words.findIndex((word, place) => place > 0 && targetOf(word) !== undefined);
  const [name, rest] = [words.slice(0, at), words.slice(at)];
  const targets = at < 0 ? undefined : targetsOf(rest);
  if (!targets || name.some((word) => word.startsWith("-"))) return [];
  const application = applicationsCalled(name.join(" "), isCommand && at === 1, catalogue).find((each) =>
    takes(each, targets),
  );
  return application ? [startingRow(text, application, targets, isCommand)] : [];
}

function startingRow(text: string, application: Application, targets: string[], isCommand: boolean): Row {
  return {
    kind: "command",
    // `google example.com` names a browser, but is a keyword's search all the same.
    matched: isCommand ? Level.certain : Level.address,
    name: text,
    description: `Run ${application.name} with ${targets.map(abbreviateHome).join(", ")}`,
    icon: application.icon ? { Name: application.icon } : ICON,
    async activate() {
      const { readEntry, startEntry, usualGpu } = await import("#desktop/applications/start.ts");
      await startEntry(readEntry(application.path), { gpu: usualGpu(application), targets });
      return "close";
    },
  };
}

/** A file's name may have spaces that were not quoted. */
function targetsOf(words: string[]): string[] | undefined {
  const asOne = pathOf(words.join(" "));
  if (statOf(asOne)) return [asOne];
  const targets = words.map(targetOf);
  return targets.every((target) => target !== undefined) ? targets : undefined;
}

/** An absolute path or an address. A plain word is neither, even if a folder has that name. */
function targetOf(word: string): string | undefined {
  if (!/[./~:]/.test(word) || word.startsWith("-")) return undefined;
  if (statOf(pathOf(word))) return pathOf(word);
  if (PATH.test(word)) return SHELL_SYNTAX.test(word) ? undefined : pathOf(word);
  const typed = typedAddress(word);
  return typed?.isDoubtful ? undefined : typed?.address;
}

/** Those whose name or program the text is, and then those that have its words in their name. */
function applicationsCalled(text: string, isProgram: boolean, catalogue: Catalogue): Application[] {
  const query = parseQuery(text);
  const closeness = ({ name, exec }: Application): number => {
    const { program, subjects } = entryCommand(exec);
    const folded = parseQuery(name).phrase;
    const runsIt = program.toLowerCase() === text.toLowerCase() && subjects.length === 0;
    if (runsIt || folded === query.phrase) return Number(runsIt) + Number(folded === query.phrase) + 1;
    return Number(!isProgram && `${folded} `.includes(`${query.phrase} `));
  };
  // Of a suite's entries, the one with the fewest options opens any kind of file.
  const wordsOf = ({ exec }: Application): number => splitWords(exec).length;
  return (query.words.length > 0 ? catalogue.table.lookUp(query) : [])
    .map((at) => catalogue.get(at))
    .filter((application) => closeness(application) > 0)
    .sort((a, b) => closeness(b) - closeness(a) || wordsOf(a) - wordsOf(b) || a.name.length - b.name.length);
}

function takes({ exec }: Application, targets: string[]): boolean {
  const taken = targetsTaken(exec);
  if (!taken || (targets.length > 1 && !taken.several)) return false;
  return taken.addresses || targets.every((target) => target.startsWith("/"));
}
