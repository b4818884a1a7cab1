/** What the clients of the two protocols have in common. */
import { fromUriPath } from "../../disk/file-names.ts";
import { withoutMarkup } from "../../formats/markup.ts";
import { printable } from "../../formats/text.ts";
import type { SearchContext } from "../../plugin/plugin.ts";
import type { Row } from "../../plugin/row.ts";
import type { Icon } from "../../protocol/values.ts";

/** Providers match loosely, and a dozen of them share the list. */
export const MAX_ROWS = 3;
/** Far more than a row can show. */
const MAX_TEXT_LENGTH = 1000;

/** The application behind a provider. Its rows take from it what they lack. */
export interface Owner {
  name: string;
  icon: Icon;
}

export interface Client {
  /** At most `MAX_ROWS`, the best first. */
  search(text: string, owner: Owner, context: Pick<SearchContext, "signal" | "publish">): Promise<Row[]>;
  /** The launcher was hidden, or is ending. */
  rest(): void;
}

/** One line without markup, from a value of any type. */
export function plainText(value: unknown): string {
  if (typeof value !== "string") return "";
  return printable(withoutMarkup(value.slice(0, MAX_TEXT_LENGTH)))
    .replace(/ {2,}/g, " ")
    .trim();
}

export function textsIn(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((each) => typeof each === "string") : [];
}

/** The path of a `file:` URI on this machine. */
export function pathOfUri(uri: string): string | undefined {
  const encoded = /^file:(?:\/\/(?:localhost)?)?(\/.*?)\/?$/.exec(uri)?.[1];
  return encoded && fromUriPath(encoded);
}

/** Frontends take an icon's name or its file, and neither pixels nor an address on the web. */
export function iconNamed(text: string | undefined): Icon | undefined {
  if (!text || text.length > MAX_TEXT_LENGTH) return undefined;
  const name = pathOfUri(text) ?? text;
  return /^(\/|[\w.+@-]+$)/.test(name) ? { Name: name } : undefined;
}
