/**
 * The few requests of the X protocol that a window switcher needs. The `x11` package would take 12 ms
 * to load, and its computed `require` keeps the binary from being trimmed.
 */
import { MessageSocket } from "../socket.ts";
import { COOKIE_KIND, currentDisplay } from "./display.ts";

const WORD = 4;
/** Errors and events have this size, and replies start with it. */
const PACKET_BYTES = 32;
const Opcode = {
  changeWindowAttributes: 2,
  internAtom: 16,
  getProperty: 20,
  sendEvent: 25,
  queryExtension: 98,
};
const XResource = { name: "X-Resource", queryClientIds: 4, localPid: 2 };
const Packet = { error: 0, reply: 1, propertyNotify: 28, clientMessage: 33 };
const EventMask = { substructureNotify: 1 << 19, substructureRedirect: 1 << 20, propertyChange: 1 << 22 };
const EVENT_MASK_ATTRIBUTE = 1 << 11;
const ANY_TYPE = 0;
/** Room for a list of this many windows, and for any title. */
const MAX_PROPERTY_WORDS = 4096;

export interface Property {
  /** An atom. */
  type: number;
  bytes: Buffer;
}

export class X11 {
  /** Why it is closed, once it is. */
  closed?: Error;
  /** The root window. It is known once any request has been answered. */
  root = 0;
  private readonly socket: MessageSocket;
  private readonly pending = new Map<number, PromiseWithResolvers<Buffer | undefined>>();
  private onRootChange?: (property: number) => void;
  private sequence = 0;

  constructor() {
    const { socket, screen, cookie = Buffer.alloc(0) } = currentDisplay();
    this.socket = new MessageSocket(socket, {
      consume: (bytes) => (this.root === 0 ? this.readSetup(bytes, screen) : this.readPacket(bytes)),
      onClose: (cause) => {
        this.closed = cause;
        for (const { reject } of this.pending.values()) reject(cause);
      },
    });
    const kind = Buffer.from(cookie.length > 0 ? COOKIE_KIND : "");
    // "l" asks for little-endian numbers, and 11 is the protocol's version.
    const header = Uint16Array.of("l".charCodeAt(0), 11, 0, kind.length, cookie.length, 0);
    this.socket.write(Buffer.concat([Buffer.from(header.buffer), padded(kind), padded(cookie)]));
  }

  /** The number by which the server knows a name. */
  async atom(name: string): Promise<number> {
    const reply = await this.ask(Opcode.internAtom, counted(name));
    if (!reply) throw new Error(`the X server refused the name ${name}`);
    return reply.readUInt32LE(8);
  }

  /** Nothing where it is not set, or the window is gone. */
  async property(window: number, name: number): Promise<Property | undefined> {
    const reply = await this.ask(Opcode.getProperty, words(window, name, ANY_TYPE, 0, MAX_PROPERTY_WORDS));
    const type = reply?.readUInt32LE(8);
    if (!reply || !type) return undefined;
    const length = reply.readUInt32LE(16) * (reply.readUInt8(1) / 8);
    return { type, bytes: reply.subarray(PACKET_BYTES, PACKET_BYTES + length) };
  }

  /** The process at the other end of the connection that made a window, if the server can tell. */
  async clientPid(window: number): Promise<number | undefined> {
    const extension = await this.ask(Opcode.queryExtension, counted(XResource.name));
    if (!extension?.readUInt8(8)) return undefined;
    const opcode = extension.readUInt8(9) | (XResource.queryClientIds << 8);
    const reply = await this.ask(opcode, words(1, window, XResource.localPid));
    // The answer repeats the window and the kind, and gives a length before the value.
    const at = PACKET_BYTES + 3 * WORD;
    return reply && reply.length >= at + WORD ? reply.readUInt32LE(at) : undefined;
  }

  watchRoot(onChange: (property: number) => void): void {
    this.onRootChange = onChange;
    this.send(
      Opcode.changeWindowAttributes,
      words(this.root, EVENT_MASK_ATTRIBUTE, EventMask.propertyChange),
    );
  }

  /** Sends the window manager a client message about a window, with up to five numbers. */
  tellManager(window: number, type: number, ...values: number[]): void {
    const event = Buffer.alloc(PACKET_BYTES);
    const bitsPerValue = 32;
    words(Packet.clientMessage | (bitsPerValue << 8), window, type, ...values).copy(event);
    const mask = EventMask.substructureNotify | EventMask.substructureRedirect;
    this.send(Opcode.sendEvent, Buffer.concat([words(this.root, mask), event]));
  }

  close(): void {
    this.socket.close();
  }

  /** The reply, or nothing for an error. */
  private ask(opcode: number, body: Buffer): Promise<Buffer | undefined> {
    if (this.closed) return Promise.reject(this.closed);
    const reply = Promise.withResolvers<Buffer | undefined>();
    this.pending.set(this.send(opcode, body), reply);
    return reply.promise;
  }

  /** Gives the request's number, of which a reply repeats the low 16 bits. */
  private send(opcode: number, body: Buffer): number {
    this.socket.write(Buffer.concat([words(opcode | ((1 + body.length / WORD) << 16)), body]));
    return ++this.sequence & 0xffff;
  }

  private readSetup(bytes: Buffer, screen: number): number {
    const headerBytes = 8;
    if (bytes.length < headerBytes) return 0;
    const length = headerBytes + bytes.readUInt16LE(6) * WORD;
    if (bytes.length < length) return 0;
    if (bytes[0] !== 1) {
      const reason = bytes.toString("latin1", headerBytes, length).replaceAll("\0", "").trim();
      throw new Error(`the X server refused us: ${reason}`);
    }
    this.root = rootOf(bytes, screen);
    return length;
  }

  private readPacket(bytes: Buffer): number {
    if (bytes.length < PACKET_BYTES) return 0;
    const kind = bytes[0];
    const length = PACKET_BYTES + (kind === Packet.reply ? bytes.readUInt32LE(4) * WORD : 0);
    if (bytes.length < length) return 0;
    if (kind === Packet.propertyNotify) this.onRootChange?.(bytes.readUInt32LE(8));
    if (kind === Packet.reply || kind === Packet.error) {
      const sequence = bytes.readUInt16LE(2);
      this.pending.get(sequence)?.resolve(kind === Packet.reply ? bytes.subarray(0, length) : undefined);
      this.pending.delete(sequence);
    }
    return length;
  }
}

/** After the vendor and the pixel formats come the screens, each with its depths, each with its visuals. */
function rootOf(setup: Buffer, screen: number): number {
  const Size = { fixed: 40, format: 8, screen: 40, depth: 8, visual: 24 };
  const [vendorBytes, screens, formats] = [setup.readUInt16LE(24), setup.readUInt8(28), setup.readUInt8(29)];
  if (screen >= screens) throw new Error(`the X server has no screen ${screen}`);
  let at = Size.fixed + Math.ceil(vendorBytes / WORD) * WORD + formats * Size.format;
  for (let skipped = 0; skipped < screen; skipped++) {
    at += Size.screen;
    for (let depths = setup.readUInt8(at - 1); depths > 0; depths--)
      at += Size.depth + setup.readUInt16LE(at + 2) * Size.visual;
  }
  return setup.readUInt32LE(at);
}

/** Bun runs only on little-endian machines. */
function words(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer);
}

function counted(name: string): Buffer {
  return Buffer.concat([words(name.length), padded(Buffer.from(name))]);
}

function padded(bytes: Buffer): Buffer {
  return Buffer.concat([bytes], Math.ceil(bytes.length / WORD) * WORD);
}

/** A property that holds windows, atoms or plain numbers. */
export function numbersIn(property: Property | undefined): number[] {
  const bytes = property?.bytes ?? Buffer.alloc(0);
  return Array.from({ length: Math.floor(bytes.length / WORD) }, (_, at) => bytes.readUInt32LE(at * WORD));
}
