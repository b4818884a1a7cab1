export const KEYWORD = "bm ";

/** The text without the keyword, and without what people leave out of an address as often as they type it. */
export function termsOf(query: string): string {
  const text = query.startsWith(KEYWORD) ? query.slice(KEYWORD.length) : query;
  return text.includes("://") || text.includes(".")
    ? text.replace(/\bhttps?:\/\/(?:www\.)?|\bwww\./gi, "")
    : text;
}
