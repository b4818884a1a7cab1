/** The line being typed, with readline's usual keys. */
import { printable } from "../formats/text.ts";

const segmenter = new Intl.Segmenter();

/** What a reader takes for one character: an emoji with its modifiers, a letter with its accents. */
export function graphemes(text: string): string[] {
  return /^[ -~]*$/.test(text)
    ? text.split("")
    : Array.from(segmenter.segment(text), ({ segment }) => segment);
}

export class Line {
  /** The text on either side of the cursor. */
  before = "";
  after = "";
  private cut = "";

  get text(): string {
    return this.before + this.after;
  }

  set(text: string): void {
    this.before = printable(text);
    this.after = "";
  }

  insert(text: string): void {
    this.before += printable(text);
  }

  /** Does what the key means here, if anything. */
  press(key: string): void {
    const { before, after } = this;
    const character = { back: graphemes(before).at(-1)?.length ?? 0, on: graphemes(after)[0]?.length ?? 0 };
    const wordLength = (characters: string[]): number =>
      /^[\s/]*[^\s/]*/.exec(characters.join(""))?.[0].length ?? 0;
    const word = { back: wordLength([...before].reverse()), on: wordLength([...after]) };
    const is = (...keys: string[]): boolean => keys.includes(key);
    if (is("left", "ctrl-b")) this.move(-character.back);
    else if (is("right", "ctrl-f")) this.move(character.on);
    else if (is("alt-left", "alt-b")) this.move(-word.back);
    else if (is("alt-right", "alt-f")) this.move(word.on);
    else if (is("home", "ctrl-a")) this.move(-before.length);
    else if (is("end", "ctrl-e")) this.move(after.length);
    else if (is("backspace")) this.remove(character.back, 0);
    else if (is("delete", "ctrl-d")) this.remove(0, character.on);
    else if (is("ctrl-w", "alt-backspace")) this.cut = this.remove(word.back, 0);
    else if (is("alt-d", "alt-delete")) this.cut = this.remove(0, word.on);
    else if (is("ctrl-u")) this.cut = this.remove(before.length, 0);
    else if (is("ctrl-k")) this.cut = this.remove(0, after.length);
    else if (is("ctrl-y")) this.insert(this.cut);
  }

  private move(by: number): void {
    const { text } = this;
    const cursor = this.before.length + by;
    this.before = text.slice(0, cursor);
    this.after = text.slice(cursor);
  }

  private remove(back: number, on: number): string {
    const kept = this.before.length - back;
    const removed = this.before.slice(kept) + this.after.slice(0, on);
    this.before = this.before.slice(0, kept);
    this.after = this.after.slice(on);
    return removed;
  }
}
