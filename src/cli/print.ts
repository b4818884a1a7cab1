/** Text for a person at a terminal. */
import { isatty } from "node:tty";
import { printable } from "../formats/text.ts";

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

const coloured = isatty(1) && !process.env.NO_COLOR && process.env.TERM !== "dumb";

export function styled(style: keyof typeof STYLES, text: string): string {
  return coloured ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

export function heading(...titles: string[]): string[] {
  return titles.map((title) => styled("bold", title));
}

/** Columns as wide as their widest cell. */
export function table(rows: string[][], indent: string = ""): string {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, Bun.stringWidth(row[column] ?? "")), 0),
  );
  const padded = (cell: string, column: number): string =>
    cell + " ".repeat((widths[column] ?? 0) - Bun.stringWidth(cell));
  return rows.map((row) => (indent + row.map(padded).join("  ")).trimEnd()).join("\n");
}

/**
 * A table whose last column can be long. In a terminal, a note that does not fit stands below its row.
 * For a program that reads us, every row stays one line.
 */
export function tableWithNotes(titles: string[], rows: string[][]): string {
  const width = (isatty(1) && process.stdout.columns) || Number.POSITIVE_INFINITY;
  const all = [heading(...titles), ...rows.map((row) => row.map(printable))];
  const lines = table(all)
    .split("\n")
    .map((line, at) => {
      if (Bun.stringWidth(line) <= width) return line;
      const note = all[at]?.at(-1)?.trimEnd() ?? "";
      return `${line.slice(0, line.length - note.length).trimEnd()}\n    ${styled("dim", note)}`;
    });
  return lines.join("\n");
}
