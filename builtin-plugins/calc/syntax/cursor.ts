/** The parser's place in the tokens. */
import type { Habits } from "../habits.ts";
import { type Refusal, unread } from "../refusal.ts";
import type { Token } from "./tokens.ts";

/** For each spelling with several meanings: which is being tried, and how many there are. */
export type Choices = Map<string, { taken: number; count: number }>;

export class Cursor {
  at = 0;
  /** The refusal for the first thing that can be read two ways. It is shown only if all the rest is understood. */
  doubt: Refusal | undefined;
  /** Where a date with no year lies: on or after this one, or on or before it. */
  anchor: { date: Temporal.PlainDate; direction: 1 | -1 } | undefined;

  constructor(
    readonly tokens: Token[],
    readonly habits: Habits,
    private readonly choices: Choices,
  ) {
    this.doubt = tokens.map((token) => ("doubt" in token ? token.doubt : undefined)).find(Boolean);
  }

  get done(): boolean {
    return this.at >= this.tokens.length;
  }

  peek(ahead: number = 0): Token | undefined {
    return this.tokens[this.at + ahead];
  }

  key(ahead: number = 0): string {
    return this.peek(ahead)?.key ?? "";
  }

  /** Moves past the first of these words or phrases that comes next, and gives it. */
  take<Phrase extends string>(...phrases: Phrase[]): Phrase | undefined {
    const next = this.key();
    for (const phrase of next === "" ? [] : phrases) {
      if (!phrase.startsWith(next)) continue;
      const words = phrase.split(" ");
      if (!words.every((word, ahead) => this.key(ahead) === word)) continue;
      this.at += words.length;
      return phrase;
    }
    return undefined;
  }

  expect(...phrases: string[]): void {
    if (!this.take(...phrases)) throw this.surprise();
  }

  /** Moves past a number of plain digits. */
  takeWhole(): number | undefined {
    if (!/^\d{1,9}$/.test(this.key())) return undefined;
    return Number(this.tokens[this.at++]?.key);
  }

  /** Leaves the cursor where it was if `read` finds nothing. */
  attempt<T>(read: () => T | undefined): T | undefined {
    const { at, doubt } = this;
    const found = read();
    if (found === undefined) {
      this.at = at;
      this.doubt = doubt;
    }
    return found;
  }

  /** Whether `read` would find something here. */
  sees(read: () => unknown): boolean {
    let found = false;
    this.attempt(() => {
      found = Boolean(read());
      return undefined;
    });
    return found;
  }

  /** The meaning to try this time. The same `spelling` gets the same meaning throughout. */
  choose<T>(spelling: string, meanings: T[]): T | undefined {
    if (meanings.length < 2) return meanings[0];
    const choice = this.choices.get(spelling) ?? { taken: 0, count: meanings.length };
    this.choices.set(spelling, choice);
    return meanings[choice.taken] ?? meanings[0];
  }

  /** Says what is wrong with the next token, or that there is none. */
  surprise(): Refusal {
    const token = this.peek();
    if (token?.key === ")")
      return unread(this.key(-1) === "(" ? "The brackets are empty" : "A ) is out of place");
    if (token) return unread(`Not understood: ${token.text}`);
    return unread(`Unfinished: something must follow ${this.peek(-1)?.text ?? "="}`);
  }
}
