/** Reads the syntax of Rust's `regex` crate into a tree. */
import { type Anchor, lineEnd, lineStart, textEnd, textStart, wordEdge } from "./anchors.ts";
import { type CharacterSet, not, posixClass, property, range, shorthand } from "./characters.ts";

export type Node =
  | { is: "character"; set: CharacterSet }
  | { is: "anchor"; holds: Anchor }
  | { is: "sequence" | "choice"; parts: Node[] }
  | { is: "group"; number: number; inner: Node }
  | { is: "repeat"; min: number; max: number; greedy: boolean; inner: Node };

/** Rust's own limit. */
const MAX_DEPTH = 250;

const FLAG_NAMES = {
  i: "ignoreCase",
  m: "multiLine",
  s: "dotAll",
  R: "crlf",
  U: "lazy",
  u: "unicode",
  x: "verbose",
} as const;
type Flags = Record<(typeof FLAG_NAMES)[keyof typeof FLAG_NAMES], boolean>;
const DEFAULT_FLAGS: Flags = {
  ignoreCase: false,
  multiLine: false,
  dotAll: false,
  crlf: false,
  lazy: false,
  unicode: true,
  verbose: false,
};

const CHARACTER = /./suy;
const IGNORED_IF_VERBOSE = /(?:\s|#[^\n]*)*/y;
const FLAGS = /\?(?=[^)])([imsRUux]*)(?:-([imsRUux]+))?([:)])/y;
const GROUP_NAME = /\?P?<[\p{L}_][\p{L}\p{N}_.[\]]*>/uy;
const REPEAT = /[*+?]|\{\s*(\d+)\s*(,\s*(\d*)\s*)?\}/y;
const CODE = /x(\p{AHex}{2})|u(\p{AHex}{4})|U(\p{AHex}{8})|[xuU]\{(\p{AHex}+)\}/uy;
const CONTROLS = new Map(Object.entries({ a: 7, t: 9, n: 10, v: 11, f: 12, r: 13 }));
const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];
const SET_OPERATOR = /&&|--|~~/y;

/** Throws, naming the mistake and its place. */
export function parseRegex(pattern: string): { root: Node; groups: number } {
  const parser = new Parser(pattern);
  return { root: parser.whole(), groups: parser.groups };
}

class Parser {
  groups = 0;
  private at = 0;
  private depth = 0;
  private flags = DEFAULT_FLAGS;

  constructor(private readonly pattern: string) {}

  whole(): Node {
    const root = this.choice();
    if (this.peek() !== undefined) this.fail('this ")" closes nothing');
    return root;
  }

  private choice(): Node {
    const parts = [this.sequence()];
    while (this.eat("|")) parts.push(this.sequence());
    return { is: "choice", parts };
  }

  private sequence(): Node {
    const parts: Node[] = [];
    for (let next = this.peek(); next !== undefined && next !== "|" && next !== ")"; next = this.peek()) {
      const atom = this.eat("(") ? this.nested(() => this.group()) : this.atom();
      if (atom) parts.push(this.repeated(atom));
    }
    return { is: "sequence", parts };
  }

  private repeated(inner: Node): Node {
    this.peek();
    const [sign, least, comma, most] = this.match(REPEAT) ?? [];
    if (sign === undefined) return inner;
    const min = Number(least ?? (sign === "+" ? 1 : 0));
    const unbounded = sign === "*" || sign === "+" || most === "";
    const max = unbounded ? Number.POSITIVE_INFINITY : Number(comma ? most : (least ?? 1));
    if (min > max) this.fail(`${sign} counts backwards`);
    const greedy = this.eat("?") === this.flags.lazy;
    return this.nested(() => this.repeated({ is: "repeat", min, max, greedy, inner }));
  }

  /** Gives nothing for `(?i)`, which only sets flags, up to the end of the group around it. */
  private group(): Node | undefined {
    const outer = this.flags;
    const [, on = "", off = "", ending] = this.match(FLAGS) ?? [];
    for (const [letter, name] of Object.entries(FLAG_NAMES))
      if ((on + off).includes(letter)) this.flags = { ...this.flags, [name]: !off.includes(letter) };
    if (ending === ")") return undefined;
    if (this.match(/\?<?[=!]/y)) this.fail("look-ahead and look-behind are not supported");
    if (!ending && !this.match(GROUP_NAME) && this.peek() === "?")
      this.fail("unknown flag or bad group name");
    const number = ending ? undefined : ++this.groups;
    const inner = this.choice();
    if (!this.eat(")")) this.fail('a "(" is never closed');
    this.flags = outer;
    return number === undefined ? inner : { is: "group", number, inner };
  }

  private atom(): Node {
    const { multiLine, crlf, dotAll } = this.flags;
    if (this.match(REPEAT)) this.fail("there is nothing to repeat");
    if (this.match(/\{[\d,]/y)) this.fail("a count is written {n}, {n,} or {n,m}");
    if (this.eat("^")) return { is: "anchor", holds: multiLine ? lineStart(crlf) : textStart };
    if (this.eat("$")) return { is: "anchor", holds: multiLine ? lineEnd(crlf) : textEnd };
    if (this.eat("\\A")) return { is: "anchor", holds: textStart };
    if (this.eat("\\z")) return { is: "anchor", holds: textEnd };
    const edge = this.match(/\\(b\{[a-z-]+\}|[bB<>])/y)?.[1];
    if (edge) return { is: "anchor", holds: wordEdge(edge, this.flags.unicode) ?? this.unknown(edge) };
    if (this.eat("."))
      return {
        is: "character",
        set: (it) => dotAll || (it !== LINE_FEED && (!crlf || it !== CARRIAGE_RETURN)),
      };
    const found = this.eat("[") ? this.bracket() : this.member();
    return { is: "character", set: typeof found === "number" ? range(found, found, this.flags) : found };
  }

  /** A class after its `[`. Its operators `&&`, `--` and `~~` bind alike, from the left. */
  private bracket(): CharacterSet {
    const negated = this.eat("^");
    let set = this.union(true);
    for (let operator = this.match(SET_OPERATOR); operator; operator = this.match(SET_OPERATOR)) {
      const [left, right] = [set, this.union(false)];
      if (operator[0] === "&&") set = (it) => left(it) && right(it);
      else if (operator[0] === "--") set = (it) => left(it) && !right(it);
      else set = (it) => left(it) !== right(it);
    }
    this.eat("]");
    return negated ? not(set) : set;
  }

  private union(first: boolean): CharacterSet {
    const sets: CharacterSet[] = [];
    // At the start of a class, any number of `-` or one `]` stand for themselves.
    const literal = first && this.peek() && this.match(/-+|\]/y)?.[0].charCodeAt(0);
    if (literal) sets.push(range(literal, literal, this.flags));
    while (this.peek() !== "]" && !this.sees(SET_OPERATOR)) sets.push(this.bracketItem());
    return (codePoint) => sets.some((set) => set(codePoint));
  }

  private bracketItem(): CharacterSet {
    if (this.peek() === undefined) this.fail('a "[" is never closed');
    const [, negated, name] = this.match(/\[:(\^?)([a-z]+):\]/y) ?? [];
    if (name) {
      const set = posixClass(name, this.flags) ?? this.fail(`there is no class [:${name}:]`);
      return negated ? not(set) : set;
    }
    if (this.eat("[")) return this.nested(() => this.bracket());
    const first = this.member();
    if (typeof first !== "number") return first;
    this.peek();
    const last = this.match(/-(?![-\]])/y) ? this.member() : first;
    if (typeof last !== "number" || last < first)
      this.fail("this range does not run from a character to a later one");
    return range(first, last, this.flags);
  }

  /** One character, plain or escaped, or an escape that stands for a set. */
  private member(): number | CharacterSet {
    const escaped = this.eat("\\");
    const code = escaped ? this.match(CODE) : undefined;
    if (code) {
      const point = Number.parseInt(code.slice(1).join(""), 16);
      if (point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) this.fail(`\\${code[0]} is no character`);
      return point;
    }
    const character = this.match(CHARACTER)?.[0] ?? this.fail("it ends too early");
    if (!escaped || !/[\p{L}\p{N}]/u.test(character)) return character.codePointAt(0) ?? 0;
    const control = CONTROLS.get(character);
    if (control) return control;
    const letter = character.toLowerCase();
    const set = this.escapedSet(letter) ?? this.unknown(character);
    return character === letter ? set : not(set);
  }

  private escapedSet(letter: string): CharacterSet | undefined {
    if (letter === "d" || letter === "s" || letter === "w") return shorthand(letter, this.flags.unicode);
    if (letter !== "p") return undefined;
    const [, long, short = ""] = this.match(/\{([^}]*)\}|(\w)/y) ?? [];
    return (
      property(long ?? short, this.flags) ?? this.fail(`there is no Unicode property "${long ?? short}"`)
    );
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH) this.fail(`it is nested deeper than ${MAX_DEPTH} levels`);
    const result = read();
    this.depth--;
    return result;
  }

  /** The next character. Under `(?x)` this passes over spaces and comments. */
  private peek(): string | undefined {
    if (this.flags.verbose) this.match(IGNORED_IF_VERBOSE);
    return this.pattern[this.at];
  }

  private eat(text: string): boolean {
    this.peek();
    if (!this.pattern.startsWith(text, this.at)) return false;
    this.at += text.length;
    return true;
  }

  private sees(token: RegExp): RegExpExecArray | undefined {
    token.lastIndex = this.at;
    return token.exec(this.pattern) ?? undefined;
  }

  private match(token: RegExp): RegExpExecArray | undefined {
    const found = this.sees(token);
    this.at += found?.[0].length ?? 0;
    return found;
  }

  private unknown(name: string): never {
    this.fail(/\d/.test(name) ? "back-references are not supported" : `there is no escape \\${name}`);
  }

  private fail(message: string): never {
    throw new Error(`${message}, at character ${Math.min(this.at + 1, this.pattern.length)}`);
  }
}
