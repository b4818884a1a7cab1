/** Draws the launcher as lines of text, each of which fits the terminal. */
import { single } from "fuzzysort";
import { printable } from "../formats/text.ts";
import { graphemes } from "./line.ts";

const PROMPT = "> ";
/** Under this many lines, the one that names the keys gives way to a row. */
const MIN_LINES_FOR_HINTS = 4;
/** No terminal is wide enough to show more of a text than this. */
const MAX_DRAWN_LENGTH = 1000;

const colour = !process.env.NO_COLOR;
const Style = {
  plain: "",
  dim: "2",
  accent: colour ? "1;36" : "1",
  selected: "1",
  // Magenta can be read on a white background too.
  matched: colour ? "1;35" : "4",
  warning: colour ? "31" : "1",
};

export interface View {
  before: string;
  after: string;
  rows: { name: string; description: string }[];
  selected: number;
  /** The text whose letters are highlighted. */
  matching: string;
  hints: string;
  /** Takes the place of the hints. */
  message?: string;
}

export interface Frame {
  lines: string[];
  cursorColumn: number;
}

type Span = [text: string, style: string];

export function rowsThatFit(height: number): number {
  return Math.max(0, height - (height < MIN_LINES_FOR_HINTS ? 1 : 2));
}

export function draw(view: View, width: number, height: number): Frame {
  const room = rowsThatFit(height);
  const first = room === 0 ? 0 : view.selected - (view.selected % room);
  const before = endThatFits(view.before, width - PROMPT.length - 2);
  const lines = [
    fit(
      [
        [PROMPT, Style.accent],
        [before + view.after, Style.plain],
      ],
      width,
    ),
  ];
  for (let at = first; at < first + room; at++) {
    const row = view.rows[at];
    lines.push(row ? fit(rowSpans(row, at === view.selected, view.matching), width) : "");
  }
  if (lines.length < height)
    lines.push(fit([view.message ? [view.message, Style.warning] : [view.hints, Style.dim]], width));
  return { lines, cursorColumn: Math.min(width - 1, PROMPT.length + Bun.stringWidth(before)) };
}

function rowSpans({ name, description }: View["rows"][number], selected: boolean, matching: string): Span[] {
  const shown = name.slice(0, MAX_DRAWN_LENGTH);
  const matched = matchedLetters(matching, shown);
  let offset = 0;
  const letters = graphemes(shown).map((letter): Span => {
    const style = matched.has(offset) ? Style.matched : selected ? Style.selected : Style.plain;
    offset += letter.length;
    return [letter, style];
  });
  return [[selected ? "▌ " : "  ", Style.accent], ...letters, [description && `  ${description}`, Style.dim]];
}

/** The protocol does not say what matched, so each typed word is looked for anew. */
function matchedLetters(text: string, name: string): Set<number> {
  const words = text.split(/[\s/~:=]+/).filter(Boolean);
  return new Set(words.flatMap((word) => single(word, name)?.indexes ?? []));
}

/** The one place where text becomes terminal output, and so where control characters are stopped. */
function fit(spans: Span[], width: number): string {
  const cells = spans.flatMap(([text, style]) =>
    graphemes(printable(text.slice(0, MAX_DRAWN_LENGTH))).map((letter) => ({
      letter,
      style,
      width: Bun.stringWidth(letter),
    })),
  );
  // The last column stays free: terminals differ on what writing into it does.
  const fits = cells.reduce((sum, cell) => sum + cell.width, 0) < width;
  let room = width - (fits ? 1 : 2);
  let line = "";
  let current = Style.plain;
  for (const { letter, style, width: taken } of cells) {
    room -= taken;
    if (room < 0) break;
    line += style === current ? letter : `\x1b[0;${style || 0}m${letter}`;
    current = style;
  }
  return `${line}${fits || width < 2 ? "" : "…"}\x1b[0m`;
}

function endThatFits(text: string, width: number): string {
  const letters = graphemes(text);
  let room = width;
  const start = letters.findLastIndex((letter) => {
    room -= Bun.stringWidth(letter);
    return room < 0;
  });
  return letters.slice(start + 1).join("");
}
