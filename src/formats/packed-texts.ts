/**
 * Lists of texts, and lists of byte strings, as one run of bytes. Unpacking copies and decodes
 * nothing, so a reader pays only for the items that it takes.
 *
 *     the count | where each item ends | the items        (numbers are 32 bits, little-endian)
 */
const WORD = 4;
const LAST_ASCII = 0x7f;

export function packParts(parts: Uint8Array[]): Buffer {
  return Buffer.concat([endsOf(parts.map((part) => part.length)), ...parts]);
}

export function packTexts(texts: string[]): Buffer {
  const whole = texts.map((text) => text.toWellFormed());
  return Buffer.concat([endsOf(whole.map((text) => Buffer.byteLength(text))), Buffer.from(whole.join(""))]);
}

function endsOf(lengths: number[]): Buffer {
  const head = Buffer.allocUnsafe(WORD * (lengths.length + 1));
  head.writeUInt32LE(lengths.length);
  let end = head.length;
  for (let at = 0; at < lengths.length; at++) {
    end += lengths[at] ?? 0;
    head.writeUInt32LE(end, WORD * (at + 1));
  }
  return head;
}

export class Packed {
  readonly size: number;
  private readonly view: DataView;

  constructor(private readonly bytes: Buffer) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.size = this.view.getUint32(0, true);
  }

  part(at: number): Buffer {
    return this.bytes.subarray(this.start(at), this.start(at + 1));
  }

  text(at: number): string {
    return this.bytes.toString("utf8", this.start(at), this.start(at + 1));
  }

  /** Whether the item sorts before the text. It is decoded only where both go on in other letters than ASCII. */
  isBefore(at: number, text: string): boolean {
    const from = this.start(at);
    const end = this.start(at + 1);
    for (let nth = 0; nth < text.length; nth++) {
      if (from + nth === end) return true;
      const byte = this.view.getUint8(from + nth);
      const code = text.charCodeAt(nth);
      if (byte > LAST_ASCII && code > LAST_ASCII) return this.text(at) < text;
      if (byte !== code) return byte < code;
    }
    return false;
  }

  /** The places of the items that hold this text, in order. */
  holding(text: string): number[] {
    const needle = Buffer.from(text);
    const found: number[] = [];
    for (let from = this.start(0), at = 0; at < this.size; ) {
      const hit = this.bytes.indexOf(needle, from);
      if (hit < 0) break;
      while (at < this.size - 1 && this.start(at + 1) <= hit) at++;
      if (hit + needle.length <= this.start(at + 1)) found.push(at);
      from = this.start(++at);
    }
    return found;
  }

  private start(at: number): number {
    return at === 0 ? WORD * (this.size + 1) : this.view.getUint32(WORD * at, true);
  }
}
