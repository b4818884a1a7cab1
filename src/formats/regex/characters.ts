/** Sets of characters for a regex. What Unicode says about a character is asked of the native engine. */

export type CharacterSet = (codePoint: number) => boolean;

export interface Folding {
  ignoreCase: boolean;
  unicode: boolean;
}

const LAST_ASCII = 0x7f;

/** `\d`, `\s` and `\w`, as Unicode's standard for regexes (UTS 18) defines them, and for ASCII alone. */
const SHORTHANDS = {
  d: { unicode: "\\p{Nd}", ascii: "0-9" },
  s: { unicode: "\\p{White_Space}", ascii: "\\t-\\r " },
  w: { unicode: "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}", ascii: "\\w" },
};

const POSIX_CLASSES = new Map(
  Object.entries({
    alnum: "0-9A-Za-z",
    alpha: "A-Za-z",
    ascii: "\\0-\\x7f",
    blank: "\\t ",
    cntrl: "\\0-\\x1f\\x7f",
    digit: "0-9",
    graph: "!-~",
    lower: "a-z",
    print: " -~",
    punct: "!-/:-@[-`{-~",
    space: "\\t-\\r ",
    upper: "A-Z",
    word: "0-9A-Za-z_",
    xdigit: "0-9A-Fa-f",
  }),
);

const PROPERTY_KEYS = new Map(
  Object.entries({
    gc: "gc",
    generalcategory: "gc",
    sc: "sc",
    script: "sc",
    scx: "scx",
    scriptextensions: "scx",
  }),
);

export function not(set: CharacterSet): CharacterSet {
  return (codePoint) => !set(codePoint);
}

export function range(first: number, last: number, folding: Folding): CharacterSet {
  if (!folding.ignoreCase) return (codePoint) => codePoint >= first && codePoint <= last;
  return native(`\\u{${first.toString(16)}}-\\u{${last.toString(16)}}`, folding);
}

export function shorthand(letter: keyof typeof SHORTHANDS, unicode: boolean): CharacterSet {
  const { ascii, unicode: all } = SHORTHANDS[letter];
  const inAscii = native(ascii);
  let beyond: CharacterSet | undefined;
  return (codePoint) => {
    if (codePoint <= LAST_ASCII) return inAscii(codePoint);
    // Unicode's tables are slow to compile, and most texts never need them.
    beyond ??= unicode ? native(all) : () => false;
    return beyond(codePoint);
  };
}

/** The `alpha` of `[[:alpha:]]`. */
export function posixClass(name: string, folding: Folding): CharacterSet | undefined {
  const members = POSIX_CLASSES.get(name);
  return members === undefined ? undefined : native(members, folding);
}

/** What stands in `\p{…}`: `L`, `Letter`, `greek`, `sc=Greek` or `Script!=Greek`. */
export function property(text: string, folding: Folding): CharacterSet | undefined {
  const [, key, operator, value = ""] = /^(?:([\w -]+)(!=|[=:]))?([\w -]+)$/.exec(text) ?? [];
  const shortKey = PROPERTY_KEYS.get(key?.toLowerCase().replace(/[_ -]/g, "") ?? "");
  if (key !== undefined && !shortKey) return undefined;
  for (const prefix of shortKey ? [`${shortKey}=`] : ["", "sc="]) {
    const name = spellings(value).find((spelling) => isProperty(prefix + spelling));
    if (name === undefined) continue;
    const set = native(`\\p{${prefix}${name}}`, folding);
    return operator === "!=" ? not(set) : set;
  }
  return undefined;
}

/** Rust takes a property's name in any case and with any separators. JavaScript takes one spelling. */
function spellings(name: string): string[] {
  const words = name.trim().split(/[_ -]+|(?<=[a-z])(?=[A-Z])/);
  const titled = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase());
  const withoutIs = titled[0] === "Is" ? titled.slice(1) : titled;
  return [name, withoutIs.join("_"), name.toUpperCase(), name.toLowerCase()];
}

function isProperty(name: string): boolean {
  try {
    return Boolean(new RegExp(`\\p{${name}}`, "u"));
  } catch {
    return false;
  }
}

/** `members` is the inside of a JavaScript character class. */
function native(members: string, folding?: Folding): CharacterSet {
  const regex = new RegExp(`[${members}]`, folding?.ignoreCase ? "iu" : "u");
  const asciiAnswers: boolean[] = [];
  // Without Unicode, only ASCII letters have another case.
  const beyond = folding?.ignoreCase && !folding.unicode ? new RegExp(`[${members}]`, "u") : regex;
  return (codePoint) => {
    if (codePoint > LAST_ASCII) return beyond.test(String.fromCodePoint(codePoint));
    asciiAnswers[codePoint] ??= regex.test(String.fromCodePoint(codePoint));
    return asciiAnswers[codePoint];
  };
}
