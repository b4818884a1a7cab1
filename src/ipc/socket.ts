/** A Unix socket that carries length-prefixed messages, as D-Bus, Wayland and X11 all do. */

export interface Peer {
  /** Given all bytes not yet used, handles the first message if it is whole, and returns its length. */
  consume(bytes: Buffer): number;
  onClose(cause: Error): void;
}

/** A peer that takes none of this much has stopped reading. */
const MAX_UNSENT_BYTES = 1024 * 1024;

export class MessageSocket {
  private socket?: Bun.Socket<undefined>;
  private received: Buffer = Buffer.alloc(0);
  private unsent: Buffer = Buffer.alloc(0);
  private closed = false;

  /** What is written before the connection stands is sent once it does. */
  constructor(
    path: string,
    private readonly peer: Peer,
  ) {
    const fail = (error: Error): void => this.close(error);
    Bun.connect({
      unix: path,
      socket: {
        open: (socket) => {
          this.socket = socket;
          if (this.closed) socket.terminate();
          else this.flush();
        },
        data: (_socket, chunk) => this.receive(chunk),
        drain: () => this.flush(),
        close: () => this.close(new Error("the other side closed the connection")),
        error: (_socket, error) => fail(error),
      },
    }).catch(fail);
  }

  write(bytes: Uint8Array): void {
    this.unsent = Buffer.concat([this.unsent, bytes]);
    if (this.unsent.length > MAX_UNSENT_BYTES) this.close(new Error("the other side does not read"));
    else this.flush();
  }

  close(cause: Error = new Error("the connection was closed")): void {
    if (this.closed) return;
    this.closed = true;
    this.socket?.terminate();
    this.peer.onClose(cause);
  }

  private flush(): void {
    if (!this.socket || this.closed || this.unsent.length === 0) return;
    this.unsent = this.unsent.subarray(Math.max(0, this.socket.write(this.unsent)));
  }

  private receive(chunk: Buffer): void {
    this.received = Buffer.concat([this.received, chunk]);
    try {
      while (!this.closed && this.received.length > 0) {
        const used = this.peer.consume(this.received);
        if (used === 0) break;
        this.received = this.received.subarray(used);
      }
    } catch (error) {
      this.close(error instanceof Error ? error : new Error(String(error)));
    }
  }
}
