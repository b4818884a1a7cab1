/** A client's connection to the compositor: the core protocol's display, registry and callbacks. */
import { runtimeDirectory } from "../disk/paths.ts";
import { decodeEvent, encodeRequest, type WaylandEvent } from "../formats/wayland-wire.ts";
import { MessageSocket } from "./socket.ts";

const DISPLAY = 1;
const Display = { sync: 0, getRegistry: 1, error: 0, deleteId: 1 };
const Registry = { bind: 0, global: 0 };

export type Listener = (event: WaylandEvent) => void;

export class Wayland {
  /** Why it is closed, once it is. */
  closed?: Error;
  private readonly socket: MessageSocket;
  private readonly listeners = new Map<number, Listener>();
  private readonly globals = new Map<string, { name: number; version: number }>();
  private readonly waiting = new Set<PromiseWithResolvers<void>>();
  private readonly freeIds: number[] = [];
  private readonly registry: number;
  private lastId = DISPLAY;

  constructor() {
    const { WAYLAND_DISPLAY: display = "wayland-0" } = process.env;
    if (!display.startsWith("/") && !runtimeDirectory)
      throw new Error("XDG_RUNTIME_DIR is not set to an absolute path");
    this.socket = new MessageSocket(display.startsWith("/") ? display : `${runtimeDirectory}/${display}`, {
      consume: (bytes) => {
        const event = decodeEvent(bytes);
        if (event) this.listeners.get(event.object)?.(event);
        return event?.size ?? 0;
      },
      onClose: (cause) => {
        this.closed = cause;
        for (const { reject } of this.waiting) reject(cause);
      },
    });
    this.listen(DISPLAY, (event) => this.onDisplayEvent(event));
    this.registry = this.create((event) => {
      if (event.opcode !== Registry.global) return;
      const [name, kind, version] = [event.uint(), event.string(), event.uint()];
      if (!this.globals.has(kind)) this.globals.set(kind, { name, version });
    });
    this.send(DISPLAY, Display.getRegistry, this.registry);
  }

  /** Resolves when the compositor has handled all that was sent, and we all that it sent before. */
  roundTrip(): Promise<void> {
    if (this.closed) return Promise.reject(this.closed);
    const done = Promise.withResolvers<void>();
    this.waiting.add(done);
    const callback = this.create(() => {
      this.waiting.delete(done);
      done.resolve();
    });
    this.send(DISPLAY, Display.sync, callback);
    return done.promise;
  }

  /** Whether the compositor offers it. Known after the first round trip. */
  offers(kind: string, version: number): boolean {
    return (this.globals.get(kind)?.version ?? 0) >= version;
  }

  bind(kind: string, version: number, listener?: Listener): number {
    const global = this.globals.get(kind);
    if (!global || !this.offers(kind, version))
      throw new Error(`the compositor does not offer ${kind} version ${version}`);
    const id = this.create(listener);
    this.send(this.registry, Registry.bind, global.name, kind, version, id);
    return id;
  }

  /** An id for a new object. It must be used by the very next request, since ids must come in order. */
  create(listener?: Listener): number {
    const id = this.freeIds.pop() ?? ++this.lastId;
    if (listener) this.listen(id, listener);
    return id;
  }

  listen(object: number, listener: Listener): void {
    this.listeners.set(object, listener);
  }

  send(object: number, opcode: number, ...values: (number | string)[]): void {
    this.socket.write(encodeRequest(object, opcode, values));
  }

  destroy(object: number, opcode: number): void {
    this.listeners.delete(object);
    this.send(object, opcode);
  }

  close(): void {
    this.socket.close();
  }

  private onDisplayEvent(event: WaylandEvent): void {
    const id = event.uint();
    if (event.opcode === Display.error)
      throw new Error(`error ${event.uint()} on object ${id}: ${event.string()}`);
    if (event.opcode !== Display.deleteId) return;
    this.listeners.delete(id);
    this.freeIds.push(id);
  }
}
