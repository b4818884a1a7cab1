/** JSON that is too large to be parsed unchecked: a list of two bytes takes a hundred in memory. */

const MAX_VALUES = 500_000;
const [QUOTE, COMMA, OPEN_LIST, BACKSLASH, OPEN_OBJECT] = [0x22, 0x2c, 0x5b, 0x5c, 0x7b];

/** Gives it back, or throws if it has too many values, whether side by side or nested. It need not be valid. */
export function limitValues(json: Buffer): Buffer {
  if (json.length <= MAX_VALUES) return json;
  let values = 0;
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === QUOTE) at = endOfString(json, at);
    else if (byte === COMMA || byte === OPEN_LIST || byte === OPEN_OBJECT) values++;
    if (values > MAX_VALUES) throw new Error(`it has more than the limit of ${MAX_VALUES} values`);
  }
  return json;
}

/** The place of the quote that closes the one at `start`, or the length if none does. */
export function endOfString(json: Buffer, start: number): number {
  for (let end = json.indexOf(QUOTE, start + 1); end >= 0; end = json.indexOf(QUOTE, end + 1)) {
    let backslashes = 0;
    while (json[end - backslashes - 1] === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return json.length;
}
