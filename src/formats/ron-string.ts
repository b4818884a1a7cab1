/** A string as RON writes it. It is apart from the parser, so that writing does not load that. */
export function ronString(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}
