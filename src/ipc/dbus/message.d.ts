declare module "dbus-native/lib/message.js" {
  export interface Message {
    type: number;
    serial: number;
    flags?: number;
    replySerial?: number;
    errorName?: string;
    sender?: string;
    destination?: string;
    signature?: string;
    body?: unknown[];
  }
  export function marshall(message: Message): Buffer;
  /** Variants come out as their values, and dictionaries as objects. */
  export function unmarshall(bytes: Buffer): Message;
}
