/**
 * Wayland's wire format. A message is 32-bit words in the machine's byte order, which is little
 * endian wherever Bun runs: the object, the size and opcode, then the arguments.
 */

const WORD = 4;
const HEADER_BYTES = 2 * WORD;

function padded(length: number): number {
  return Math.ceil(length / WORD) * WORD;
}

export function encodeRequest(object: number, opcode: number, values: (number | string)[]): Buffer {
  const sizeOf = (value: number | string): number =>
    WORD + (typeof value === "string" ? padded(Buffer.byteLength(value) + 1) : 0);
  const message = Buffer.alloc(values.reduce((size: number, value) => size + sizeOf(value), HEADER_BYTES));
  message.writeUInt32LE(object, 0);
  message.writeUInt16LE(opcode, WORD);
  message.writeUInt16LE(message.length, WORD + 2);
  let at = HEADER_BYTES;
  for (const value of values) {
    message.writeUInt32LE(typeof value === "string" ? message.write(value, at + WORD) + 1 : value, at);
    at += sizeOf(value);
  }
  return message;
}

/** The first event in the bytes, once it is whole. Throws if its size is impossible. */
export function decodeEvent(bytes: Buffer): WaylandEvent | undefined {
  if (bytes.length < HEADER_BYTES) return undefined;
  const size = bytes.readUInt16LE(WORD + 2);
  if (size < HEADER_BYTES || size % WORD !== 0)
    throw new Error(`a Wayland message has the size ${size} at byte ${WORD + 2}`);
  return bytes.length < size ? undefined : new WaylandEvent(bytes.subarray(0, size));
}

/** Its arguments are read in order. Reading past its end throws, with the offset. */
export class WaylandEvent {
  readonly object: number;
  readonly opcode: number;
  readonly size: number;
  private at = HEADER_BYTES;

  constructor(private readonly bytes: Buffer) {
    this.object = bytes.readUInt32LE(0);
    this.opcode = bytes.readUInt16LE(WORD);
    this.size = bytes.length;
  }

  uint(): number {
    return this.take(WORD).readUInt32LE(0);
  }

  string(): string {
    return this.take(this.uint()).subarray(0, -1).toString();
  }

  uints(): number[] {
    const array = this.take(this.uint());
    return Array.from({ length: Math.floor(array.length / WORD) }, (_, index) =>
      array.readUInt32LE(index * WORD),
    );
  }

  private take(length: number): Buffer {
    if (this.at + length > this.size) throw new Error(`a Wayland message is cut short at byte ${this.at}`);
    const taken = this.bytes.subarray(this.at, this.at + length);
    this.at += padded(length);
    return taken;
  }
}
