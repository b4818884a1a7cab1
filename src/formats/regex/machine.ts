/**
 * Runs a regex's tree as a program of steps. It backtracks, but never tries the same fork at the same
 * place twice, so its time is linear in the length of the text whatever the pattern.
 */
import type { Anchor } from "./anchors.ts";
import type { CharacterSet } from "./characters.ts";
import { type Node, parseRegex } from "./syntax.ts";

/** Counted repeats are written out, so a short pattern can be a long program. This bounds a match's cost. */
const MAX_PARTS = 10_000;
/** Parts are counted only once the pattern is parsed, so its text needs a limit too. */
const MAX_LENGTH = 100_000;

type Fork = { is: "fork"; number: number; first: Step; second: Step };
type Step =
  | { is: "character"; set: CharacterSet; next: Step }
  | { is: "anchor"; holds: Anchor; next: Step }
  | { is: "mark"; slot: number; next: Step }
  | Fork
  | { is: "done" };

/** What to do when a path fails: take a fork's second way, or undo a mark. */
type Retreat = { step: Step; at: number } | { slot: number; was: number | undefined };

/** Where the match starts and ends, followed by the same for each group that took part. */
export type Marks = (number | undefined)[];

export class Machine {
  readonly groups: number;
  private readonly start: Step;
  private forks = 0;
  private parts = 0;

  /** Throws if the pattern is not valid. */
  constructor(pattern: string) {
    if (pattern.length > MAX_LENGTH) throw new Error(`it is longer than ${MAX_LENGTH} characters`);
    const { root, groups } = parseRegex(pattern);
    this.groups = groups;
    this.start = this.compile({ is: "group", number: 0, inner: root }, { is: "done" });
  }

  /** The leftmost match that starts at `from` or later. */
  find(text: string, from: number): Marks | undefined {
    const tried = new Uint8Array(Math.ceil((this.forks * (text.length + 1)) / 8));
    for (let at = from; at <= text.length; at += widthAt(text, at)) {
      const marks = this.matchAt(text, at, tried);
      if (marks) return marks;
    }
    return undefined;
  }

  /** As in Rust, an empty match right behind another match does not count. */
  split(text: string): string[] {
    const parts: string[] = [];
    let lastEnd: number | undefined;
    for (let marks = this.find(text, 0); marks; ) {
      const [start = 0, end = 0] = marks;
      if (end !== lastEnd) parts.push(text.slice(lastEnd, start));
      lastEnd = end;
      marks = this.find(text, start === end ? end + widthAt(text, end) : end);
    }
    return [...parts, text.slice(lastEnd)];
  }

  /** `tried` has a bit for each fork at each place. */
  private matchAt(text: string, start: number, tried: Uint8Array): Marks | undefined {
    const marks: Marks = [];
    const retreats: Retreat[] = [{ step: this.start, at: start }];
    for (let retreat = retreats.pop(); retreat; retreat = retreats.pop()) {
      if ("slot" in retreat) {
        marks[retreat.slot] = retreat.was;
        continue;
      }
      for (let { step, at } = retreat; ; step = step.is === "fork" ? step.first : step.next) {
        if (step.is === "done") return marks;
        if (step.is === "character") {
          const codePoint = text.codePointAt(at);
          if (codePoint === undefined || !step.set(codePoint)) break;
          at += widthAt(text, at);
        } else if (step.is === "anchor") {
          if (!step.holds(text, at)) break;
        } else if (step.is === "mark") {
          retreats.push({ slot: step.slot, was: marks[step.slot] });
          marks[step.slot] = at;
        } else {
          if (!setBit(tried, at * this.forks + step.number)) break;
          retreats.push({ step: step.second, at });
        }
      }
    }
    return undefined;
  }

  /** The first step of `node`, whose last steps lead to `next`. */
  private compile(node: Node, next: Step): Step {
    if (++this.parts > MAX_PARTS)
      throw new Error(`with its repeats written out it has over ${MAX_PARTS} parts`);
    switch (node.is) {
      case "character":
      case "anchor":
        return { ...node, next };
      case "sequence":
        return node.parts.reduceRight((after: Step, part) => this.compile(part, after), next);
      case "choice":
        return node.parts
          .map((part) => this.compile(part, next))
          .reduceRight((second, first) => this.fork(first, second));
      case "group": {
        const slot = 2 * node.number;
        return { is: "mark", slot, next: this.compile(node.inner, { is: "mark", slot: slot + 1, next }) };
      }
      case "repeat":
        return this.compileRepeat(node, next);
    }
  }

  private compileRepeat({ min, max, greedy, inner }: Node & { is: "repeat" }, next: Step): Step {
    const optional = (step: Step): Fork => (greedy ? this.fork(step, next) : this.fork(next, step));
    let start = next;
    let required = min;
    if (max === Number.POSITIVE_INFINITY) {
      // `x*` is built as `(x+)?`, which also ends the right way where `x` can be empty.
      const again = optional(next);
      const once = this.compile(inner, again);
      again[greedy ? "first" : "second"] = once;
      start = min === 0 ? optional(once) : once;
      required--;
    } else {
      for (let count = min; count < max; count++) start = optional(this.compile(inner, start));
    }
    for (; required > 0; required--) start = this.compile(inner, start);
    return start;
  }

  private fork(first: Step, second: Step): Fork {
    return { is: "fork", number: this.forks++, first, second };
  }
}

/** How many UTF-16 units the character at that place takes. */
function widthAt(text: string, at: number): number {
  return (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
}

/** Tells whether the bit was not yet set. */
function setBit(bits: Uint8Array, index: number): boolean {
  const [byte, mask] = [bits[index >>> 3] ?? 0, 1 << (index & 7)];
  bits[index >>> 3] = byte | mask;
  return (byte & mask) === 0;
}
