/** Text for a person at a terminal. */
import { isatty } from "node:tty";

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
