/**
 * Method calls on D-Bus. `dbus-native` encodes the messages; the connection is ours, because its
 * own loads `node:net`, streams and an XML parser, and so doubles the time to the first reply.
 */
/// <reference path="./message.d.ts" />
import { type Message, marshall, unmarshall } from "dbus-native/lib/message.js";
import { within } from "../../base/time.ts";
import { MessageSocket } from "../socket.ts";
import { type BusKind, busSocket } from "./address.ts";

const DEFAULT_TIMEOUT_MS = 2000;
const MAX_MESSAGE_BYTES = 16 * 1024 * 1024;
/** An error's text goes into the log, and some services send a whole stack trace. */
const MAX_ERROR_LENGTH = 2000;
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
  /** The signatures that the reply may have. With any other, the call throws. */
  returns?: string[];
}

export const BUS_DAEMON = {
  destination: "org.freedesktop.DBus",
  path: "/org/freedesktop/DBus",
  interface: "org.freedesktop.DBus",
};

/** The service, or the bus in its place, answered with an error. The message starts with its name. */
export class BusError extends Error {}

/** The call's time ran out. */
export class NoReply extends Error {}

/** Whether a call failed because its service is not running, and was not or could not be started. */
export function isAbsent(error: unknown): boolean {
  return (
    error instanceof BusError &&
    /^org\.freedesktop\.DBus\.Error\.(ServiceUnknown|NameHasNoOwner|Spawn)/.test(error.message)
  );
}

export class Bus {
  /** Why it is closed, once it is. */
  closed?: Error;
  /** Our own name on the bus. It is known once any call has been answered. */
  name?: string;
  /** Takes the values of each call that is made to us. Such a call gets an empty reply. */
  onCall?: (values: unknown[]) => void;
  private readonly socket: MessageSocket;
  private readonly pending = new Map<number, PromiseWithResolvers<Message>>();
  private serial = 0;
  private authenticated = false;

  constructor(
    kind: BusKind,
    private readonly maxMessageBytes: number = MAX_MESSAGE_BYTES,
  ) {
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
    this.send({ ...BUS_DAEMON, member: "Hello" });
  }

  /** The reply's values. Throws on an error reply, a timeout or a lost connection. */
  async call(call: Call): Promise<unknown[]> {
    if (this.closed) throw this.closed;
    const reply = Promise.withResolvers<Message>();
    const serial = this.send(call);
    this.pending.set(serial, reply);
    try {
      const message = await within(call.timeoutMs ?? DEFAULT_TIMEOUT_MS, reply.promise);
      if (!message) throw new NoReply(`${call.destination} did not answer`);
      const { type, errorName, signature = "", body = [] } = message;
      if (type === Type.error)
        throw new BusError(
          [errorName, String(body[0] ?? "").slice(0, MAX_ERROR_LENGTH)].filter(Boolean).join(": "),
        );
      if (call.returns && !call.returns.includes(signature))
        throw new Error(`${call.member} answered with the type "${signature}", not "${call.returns[0]}"`);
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
    if (length > this.maxMessageBytes) throw new Error(`a message of ${length} bytes is too long`);
    if (bytes.length < length) return 0;
    const type = bytes[1];
    if (type === Type.reply || type === Type.error || (type === Type.call && this.onCall))
      this.receive(unmarshall(bytes.subarray(0, length)));
    return length;
  }

  private receive(message: Message): void {
    const { type, serial, replySerial = 0, sender, destination, body = [] } = message;
    this.name ??= destination;
    if (type !== Type.call) {
      this.pending.get(replySerial)?.resolve(message);
      return;
    }
    this.socket.write(
      marshall({ type: Type.reply, serial: ++this.serial, replySerial: serial, destination: sender }),
    );
    this.onCall?.(body);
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
