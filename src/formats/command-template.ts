/** The templates of search rules: `$NAME`, `${NAME}` and `${NAME:-default}`. A value is always text. */
import { splitPieces, splitWords } from "./shell-words.ts";

export type Values = Record<string, string | undefined>;

const VARIABLE = /\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)(?::-((?:[^{}]|\{\w+\})*))?\})/g;
const RULE_VARIABLE = /^(?:OUTPUT|QUERY|KEYWORD\d+|CAPTURE\d+)$/;
const SHELL = /(?:^|\/)(?:(?:ba|da|a|k|mk|z|ya)?sh|fish)$/;
const SCRIPT_OPTION = /^(?:-[a-zA-Z]*c[a-zA-Z]*|--command)$/;

/** What a value brings in is never read for more variables. */
export function fillText(template: string, values: Values): string {
  return template.replace(VARIABLE, (_, bare?: string, braced?: string, fallback: string = "") => {
    const name = bare ?? braced ?? "";
    const known = RULE_VARIABLE.test(name) ? values : process.env;
    return (Object.hasOwn(known, name) && known[name]) || fillText(fallback, values);
  });
}

/**
 * Splits first and fills in afterwards, so a value never makes or breaks a word. A shell's `-c`
 * script is not filled in at all: it finds the values in `env`.
 */
export function fillCommand(template: string, values: Values): { argv: string[]; env: Values } {
  const words = splitWords(template);
  const script = findScript(words);
  const argv = splitPieces(template).flatMap((pieces, at) => {
    if (at === script?.at) return script.posix ? quoteVariables(words[at] ?? "") : (words[at] ?? "");
    const filled = pieces.map(({ text, quoting }, index) => {
      if (quoting === "escaped") return text;
      const startsAtHome = index === 0 && quoting === "none" && /^~(\/|$)/.test(text);
      return fillText(startsAtHome ? `\${HOME}${text.slice(1)}` : text, values);
    });
    const word = filled.join("");
    return word === "" && pieces.every(({ quoting }) => quoting === "none") ? [] : word;
  });
  return { argv, env: script ? values : {} };
}

export interface VariableUse {
  name: string;
  /** It has a default, or stands in a shell's script, which can set variables of its own. */
  mayBeUnset: boolean;
}

export function isRuleVariable(name: string): boolean {
  return RULE_VARIABLE.test(name);
}

export function textVariables(template: string): VariableUse[] {
  return [...template.matchAll(VARIABLE)].flatMap(([, bare, braced = "", fallback]) => [
    { name: bare ?? braced, mayBeUnset: fallback !== undefined },
    ...textVariables(fallback ?? ""),
  ]);
}

export function commandVariables(template: string): VariableUse[] {
  const script = findScript(splitWords(template));
  return splitPieces(template).flatMap((pieces, at) =>
    pieces
      .flatMap(({ text }) => textVariables(text))
      .map((use) => (at === script?.at ? { ...use, mayBeUnset: true } : use)),
  );
}

/** Why a command template cannot be used, if it cannot. */
export function commandFault(template: string): string | undefined {
  if (splitWords(template).length === 0) return "it must name a program";
  const operator = splitPieces(template).find(
    ([piece, more]) => !more && piece?.quoting === "none" && /^(\|\|?|&&|>>?|2>&1)$/.test(piece.text),
  );
  return (
    operator && `\`${operator[0]?.text}\` needs a shell: write sh -c '…', or quote it to pass it as text`
  );
}

/** The word that is a shell's script, also behind `env`, `sudo` or a terminal's `-e`. */
function findScript(words: string[]): { at: number; posix: boolean } | undefined {
  const isShell = (word: string): boolean => SHELL.test(word) || /^\$\{?SHELL\b/.test(word);
  const shell = words.findIndex(isShell);
  const option = words.findIndex((word, at) => at > shell && SCRIPT_OPTION.test(word));
  // After a script's file name, `-c` is that script's own argument.
  const hasFile = words
    .slice(shell + 1, option)
    .some(
      (word, at, all) => !/^[-+]/.test(word) && !/^[-+]\w*[oO]$|^--(rc|init-)file$/.test(all[at - 1] ?? ""),
    );
  if (shell < 0 || option < 0 || hasFile) return undefined;
  const at = words.findIndex((word, index) => index > option && !/^--?[a-zA-Z]*$/.test(word));
  return at < 0
    ? undefined
    : { at, posix: SHELL.test(words[shell] ?? "") && !words[shell]?.endsWith("fish") };
}

/** Arithmetic, a variable with or without more in its braces, an escape, or what opens or closes. */
const SCRIPT_TOKEN =
  /\$\(\(.*?\)\)|\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)((?:[^{}]|\{\w+\})+)?\})|\\[^']|\\(?=')|\$\(|["'()`]/gs;

/**
 * Makes the script read each of the rule's variables as one word, however it is quoted there:
 * bare, the shell would split it, and in single quotes it would not expand it.
 */
function quoteVariables(script: string): string {
  /** The open quotes and brackets. `-c` stands for the single quotes of an inner shell's script. */
  const open: string[] = [];
  let escapedQuote = -1;
  return script.replace(
    SCRIPT_TOKEN,
    (token, bare?: string, braced?: string, operation?: string, at: number = 0) => {
      const inside = open.at(-1);
      const name = bare ?? braced;
      if (name !== undefined) {
        if (!RULE_VARIABLE.test(name) || inside === '"' || inside === "-c") return token;
        if (inside === "'") return `'"${token}"'`;
        return operation === undefined ? `\${${name}:+"${token}"}` : `"${token}"`;
      }
      if (inside === "'" || inside === "-c") {
        if (token === "'") open.pop();
      } else if (token === "\\") escapedQuote = at + 1;
      else if (token === "$(") open.push("(");
      else if (token === "`" && inside === "`") open.pop();
      else if (token === "`") open.push(token);
      else if (token === '"' && inside === '"') open.pop();
      else if (inside === '"' || at === escapedQuote) return token;
      else if (token === "'")
        open.push(/(?:sh(?: +-\S+)* +-\w*c\w*|\beval) +$/.test(script.slice(0, at)) ? "-c" : "'");
      else if (token === ")") open.pop();
      else if (token === '"' || token === "(") open.push(token);
      return token;
    },
  );
}
