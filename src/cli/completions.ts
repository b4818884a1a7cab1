/** Shell completions. Each script finds the command from the words so far, and offers what follows. */
import { quoteWord } from "../formats/shell-words.ts";
import { unknown } from "./arguments.ts";
import { COMMANDS, nextWords, type Option, SHELLS } from "./commands.ts";

/** Prints the plugins' ids: the first column of the list, without its heading. */
const LIST_IDS = "pop-launcher plugins list 2>/dev/null | grep -Ev '^(ID|PROVIDER) ' | cut -d ' ' -f 1";

interface State {
  name: string;
  words: string[];
  options: Option[];
  takesId: boolean;
}

/** The longest first, so that `history clear` is tried before `history`. */
function states(): State[] {
  const names = new Set([...COMMANDS.map(({ name }) => name), ...nextWords("")]);
  return [...names]
    .sort((a, b) => b.length - a.length)
    .map((name) => {
      const command = COMMANDS.find((candidate) => candidate.name === name);
      const words = command?.operand === "<shell>" ? SHELLS : nextWords(name === "help" ? "" : name);
      const takesId = command?.operand === "<id>" && name !== "plugins new";
      return { name, words, options: command?.options ?? [], takesId };
    });
}

function optionsTaking(...values: Option["value"][]): string {
  const options = COMMANDS.flatMap((command) => command.options).filter(({ value }) =>
    values.includes(value),
  );
  return [...new Set(options.map(({ name }) => `--${name}`))].join("|");
}

/** The `case` statements that bash and zsh share. */
function cases(previous: string, typed: string, offer: (words: string) => string, folders: string): string {
  const arms = states().map(({ name, words, options, takesId }) => {
    const offered = [
      ...words,
      ...options.map((option) => `--${option.name}`),
      ...(takesId ? [`$(${LIST_IDS})`] : []),
    ];
    return `        ${name && `"${name} "`}*) ${offer(offered.join(" "))} ;;`;
  });
  return `    case ${previous} in
        ${optionsTaking("DIR")}) ${folders}; return ;;
        ${optionsTaking("ID", "LIST")}) ${offer(`$(${LIST_IDS})`)}; return ;;
        ${optionsTaking("N")}) return ;;
    esac
    case "${typed} " in
${arms.join("\n")}
    esac`;
}

function bash(): string {
  const reply = (source: string): string => `mapfile -t COMPREPLY < <(compgen ${source} -- "$2")`;
  const body = cases(
    "$3",
    `\${COMP_WORDS[*]:1:COMP_CWORD-1}`,
    (words) => reply(`-W "${words}"`),
    `compopt -o filenames; ${reply("-d")}`,
  );
  return `# shellcheck shell=bash\n_pop_launcher() {\n${body}\n}\ncomplete -F _pop_launcher pop-launcher`;
}

function zsh(): string {
  const body = cases(
    "$words[CURRENT-1]",
    "$words[2,CURRENT-1]",
    (words) => `compadd -- ${words}`,
    "_files -/",
  );
  return `#compdef pop-launcher\n${body.replace(/^ {4}/gm, "")}`;
}

function fish(): string {
  const lines = states().flatMap(({ name, words, options, takesId }) => {
    const seen = name
      .split(" ")
      .filter(Boolean)
      .map((word) => `__fish_seen_subcommand_from ${word}`);
    // `help` is among the words that may follow itself.
    const next = words.filter((word) => word !== name);
    const unseen = next.length > 0 ? [`not __fish_seen_subcommand_from ${next.join(" ")}`] : [];
    const start = `complete -c pop-launcher -n ${quoteWord([...seen, ...unseen].join("; and "))}`;
    const ids = `-a "(${LIST_IDS})"`;
    const argument = {
      DIR: '-x -a "(__fish_complete_directories)"',
      ID: `-x ${ids}`,
      LIST: `-x ${ids}`,
      N: "-x",
    };
    const summaryOf = (word: string): string =>
      COMMANDS.find((command) => command.name === `${name} ${word}`.trim())?.summary ?? "";
    return [
      ...words.map((word) => `${start} -a ${word} -d ${quoteWord(summaryOf(word))}`),
      ...options.map(
        ({ name, value, summary }) =>
          `${start} -l ${name} ${value ? `${argument[value]} ` : ""}-d ${quoteWord(summary)}`,
      ),
      ...(takesId ? [`${start} ${ids}`] : []),
    ];
  });
  return ["complete -c pop-launcher -f", ...lines].join("\n");
}

export function completionsFor(shell: string): string {
  const write = new Map(Object.entries({ bash, zsh, fish })).get(shell);
  if (!write) throw unknown("shell", shell, SHELLS);
  return write();
}
