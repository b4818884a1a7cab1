/**
 * Method calls on D-Bus. `dbus-native` encodes the messages; the connection is ours, because its
 * own loads `node:net`, streams and an XML parser, and so doubles the time to the first reply.
 */
/// <reference path="./message.d.ts" />
import { marshall, unmarshall } from "dbus-native/lib/message.js";
import { within } from "../../base/time.ts";
import { MessageSocket } from "../socket.ts";
import { type BusKind, busSocket } from "./address.ts";

const DEFAULT_TIMEOUT_MS = 2000;
const MAX_MESSAGE_BYTES = 16 * 1024 * 1024;
const FIXED_HEADER_BYTES = 16;
const Type = { call: 1, reply: 2, error: 3 };
const NO_AUTO_START = 0x2;

export interface Call {
  destination: string;
  path: string;
  interface: string;
  member: string;
  signature?: string;
  body?: unknown[];
  /** Whether the bus may start the service for this call. */
  autoStart?: boolean;
  timeoutMs?: number;
}

export class Bus {
  /** Why it is closed, once it is. */
  closed?: Error;
  private readonly socket: MessageSocket;
  private readonly pending = new Map<number, PromiseWithResolvers<unknown[]>>();
  private serial = 0;
  private authenticated = false;

  constructor(kind: BusKind) {
    const path = busSocket(kind);
    if (path === undefined) throw new Error(`there is no ${kind} bus`);
    this.socket = new MessageSocket(path, {
      consume: (bytes) => (this.authenticated ? this.readMessage(bytes) : this.readGreeting(bytes)),
      onClose: (cause) => {
        this.closed = cause;
        for (const { reject } of this.pending.values()) reject(cause);
      },
    });
    // Everything is sent at once: the bus reads it in order, and a round trip each would cost time.
    const user = Buffer.from(String(process.getuid?.())).toString("hex");
    this.socket.write(Buffer.from(`\0AUTH EXTERNAL ${user}\r\nBEGIN\r\n`));
    const bus = "org.freedesktop.DBus";
    this.send({ destination: bus, path: "/org/freedesktop/DBus", interface: bus, member: "Hello" });
  }

  /** The reply's values. Throws on an error reply, a timeout or a lost connection. */
  async call(call: Call): Promise<unknown[]> {
    if (this.closed) throw this.closed;
    const reply = Promise.withResolvers<unknown[]>();
    const serial = this.send(call);
    this.pending.set(serial, reply);
    try {
      const body = await within(call.timeoutMs ?? DEFAULT_TIMEOUT_MS, reply.promise);
      if (!body) throw new Error(`${call.destination} did not answer`);
      return body;
    } finally {
      this.pending.delete(serial);
    }
  }

  close(): void {
    this.socket.close();
  }

  private send(call: Call): number {
    const serial = ++this.serial;
    this.socket.write(
      marshall({ ...call, type: Type.call, serial, flags: call.autoStart ? 0 : NO_AUTO_START }),
    );
    return serial;
  }

  private readGreeting(bytes: Buffer): number {
    const end = bytes.indexOf("\r\n");
    if (end < 0) return 0;
    if (!bytes.toString("latin1", 0, end).startsWith("OK ")) throw new Error("the bus refused us");
    this.authenticated = true;
    return end + 2;
  }

  private readMessage(bytes: Buffer): number {
    if (bytes.length < FIXED_HEADER_BYTES) return 0;
    const word = (at: number): number =>
      bytes[0] === "l".charCodeAt(0) ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    const length = FIXED_HEADER_BYTES + Math.ceil(word(12) / 8) * 8 + word(4);
    if (length > MAX_MESSAGE_BYTES) throw new Error(`the bus sent a message of ${length} bytes`);
    if (bytes.length < length) return 0;
    const { type, replySerial = 0, errorName, body = [] } = unmarshall(bytes.subarray(0, length));
    const reply = this.pending.get(replySerial);
    if (type === Type.reply) reply?.resolve(body);
    else if (type === Type.error) reply?.reject(new Error(`${errorName}: ${body[0] ?? ""}`));
    return length;
  }
}

export async function callOnce(kind: BusKind, call: Call): Promise<unknown[]> {
  const bus = new Bus(kind);
  try {
    return await bus.call(call);
  } finally {
    bus.close();
  }
}
