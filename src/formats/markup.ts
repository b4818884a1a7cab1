/** Pango's markup and Qt's rich text, as plain text. */

/** Only tags that those two know are removed, so that `vector<int>` and `<ann@example.org>` stay. */
const INLINE = "a|b|big|code|em|font|i|img|markup|nobr|s|small|span|strong|sub|sup|tt|u";
const BLOCK = "body|br|center|div|h[1-6]|hr|html|li|ol|p|pre|qt|table|td|th|tr|ul";
const ATTRIBUTE = String.raw`\s+[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+)`;
const TAG = new RegExp(String.raw`</?(?:${INLINE}|(${BLOCK}))(?:${ATTRIBUTE})*\s*/?>`, "gi");

const ENTITY = /&(?:(amp|lt|gt|quot|apos|nbsp)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g;
const NAMED: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " };
const LAST_CODE_POINT = 0x10ffff;

export function withoutMarkup(text: string): string {
  return text
    .replace(TAG, (_tag, block?: string) => (block ? " " : ""))
    .replace(ENTITY, (entity, name?: string, number?: string) => {
      if (name) return NAMED[name] ?? entity;
      const code = Number(`0${number}`);
      return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : entity;
    });
}
