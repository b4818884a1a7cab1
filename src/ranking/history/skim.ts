/**
 * The history for a first answer. Parsing a full file would take a tenth of the start, and the answer
 * needs only a few of its picks. They are looked up in its bytes, which works for the layout that we write.
 */
import { parseOwnJson } from "../../formats/own-json.ts";
import { History, isPick, type Pick } from "./history.ts";

const START = '{"version":1,"picks":[';
const END = "]}";
/** No text in the file can hold these, because its quotes are escaped. */
const PICK_START = '{"key":';
const INHERITED = '"inherited":';
/** Several times a full history. A larger file is left to the reader that checks its limits. */
const MAX_BYTES = 1024 * 1024;

/** Gives nothing for any other layout, and where uses are inherited from the original. */
export function skimHistory(bytes: Buffer): History | undefined {
  const isOurs = bytes.toString("latin1", 0, START.length + PICK_START.length) === START + PICK_START;
  return isOurs && bytes.length <= MAX_BYTES && !bytes.includes(INHERITED)
    ? new SkimmedHistory(bytes)
    : undefined;
}

class SkimmedHistory extends History {
  constructor(private readonly bytes: Buffer) {
    super();
    this.latest = this.pickAt(bytes.lastIndexOf(PICK_START))?.key;
  }

  protected override pickOf(key: string): Pick | undefined {
    return this.picks.get(key) ?? this.pickAt(this.bytes.indexOf(`${PICK_START}${JSON.stringify(key)},`));
  }

  override claiming(text: string): string[] {
    const keys = new Set<string>();
    const start = `[${JSON.stringify(text).slice(0, -1)}`;
    for (let at = this.bytes.indexOf(start); at >= 0; ) {
      const pick = this.pickAt(this.bytes.lastIndexOf(PICK_START, at));
      if (pick) keys.add(pick.key);
      const next = this.bytes.indexOf(PICK_START, at + 1);
      at = next < 0 ? next : this.bytes.indexOf(start, next);
    }
    return [...keys];
  }

  private pickAt(start: number): Pick | undefined {
    if (start < 0) return undefined;
    const next = this.bytes.indexOf(PICK_START, start + 1);
    try {
      const pick = parseOwnJson<Pick>(
        this.bytes.toString("utf8", start, next < 0 ? this.bytes.lastIndexOf(END) : next - 1),
      );
      return isPick(pick) ? this.picks.getOrInsert(pick.key, pick) : undefined;
    } catch {
      // The damage is reported when the whole file is read, right after the answer.
      return undefined;
    }
  }
}
