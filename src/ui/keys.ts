/** Turns what a terminal sends into keys and text. */

/** A key by name, such as `up`, `ctrl-w` or `alt-b`; or text, typed or pasted. */
export type Input = { key: string } | { text: string };

const ESC = "\x1b";
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;
/** After the escape character: a control sequence, whole or cut short, or one key held with Alt. */
const SEQUENCE = /^(?:\[([0-?]*)[ -/]*([@-~]|$)|O(.|$)|(.))/su;

const BY_LETTER: Record<string, string> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  H: "home",
  F: "end",
  Z: "shift-tab",
};
const BY_NUMBER: Record<string, string> = {
  1: "home",
  3: "delete",
  4: "end",
  5: "page-up",
  6: "page-down",
  7: "home",
  8: "end",
};
const CONTROLS: Record<string, string> = {
  "\r": "enter",
  "\t": "tab",
  "\x7f": "backspace",
  "\b": "backspace",
  [ESC]: "escape",
};

export class KeyDecoder {
  private rest = "";

  /** Whether a sequence has begun. If no more of it comes soon, it was Esc itself: call `flush`. */
  get isWaiting(): boolean {
    return this.rest !== "" && !this.rest.startsWith(PASTE_START);
  }

  *push(text: string): Generator<Input> {
    this.rest += text;
    for (let next = this.next(); next; next = this.next()) {
      this.rest = this.rest.slice(next.length);
      yield next.input;
    }
  }

  flush(): Input[] {
    const alone = this.rest === ESC;
    this.rest = "";
    return alone ? [{ key: "escape" }] : [];
  }

  private next(): { input: Input; length: number } | undefined {
    const { rest } = this;
    if (rest.startsWith(PASTE_START)) {
      const end = rest.indexOf(PASTE_END);
      return end < 0
        ? undefined
        : {
            input: { text: rest.slice(PASTE_START.length, end).replace(/[\r\n]+$/, "") },
            length: end + PASTE_END.length,
          };
    }
    const text = /^\P{Cc}+/u.exec(rest)?.[0];
    if (text) return { input: { text }, length: text.length };
    if (rest === "" || rest === ESC) return undefined;
    if (!rest.startsWith(ESC) || rest[1] === ESC)
      return { input: { key: nameOf(rest.charAt(0)) }, length: 1 };
    const [whole = "", parameters = "", final, single, withAlt] = SEQUENCE.exec(rest.slice(1)) ?? [];
    if (final === "" || single === "") return undefined;
    const [number = "", modifier] = parameters.split(";");
    const name = (final === "~" ? BY_NUMBER[number] : BY_LETTER[final ?? single ?? ""]) ?? "unknown";
    // Modifiers 3 and 5 are Alt and Ctrl, which both mean "by word".
    const key = withAlt
      ? `alt-${nameOf(withAlt)}`
      : modifier === "3" || modifier === "5"
        ? `alt-${name}`
        : name;
    return { input: { key }, length: 1 + whole.length };
  }
}

function nameOf(character: string): string {
  const code = character.charCodeAt(0);
  // Ctrl takes 0x60 off a small letter's code.
  return CONTROLS[character] ?? (code < 0x20 ? `ctrl-${String.fromCharCode(code + 0x60)}` : character);
}
