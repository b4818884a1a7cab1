/**
 * The calls to one provider. Each provider has its own connection, so one that floods it loses only
 * its own rows.
 */
import { messageOf } from "../../base/errors.ts";
import { within } from "../../base/time.ts";
import { notify } from "../../desktop/notifications.ts";
import { log } from "../../disk/log.ts";
import { Bus, type Call, isAbsent, NoReply } from "../../ipc/dbus/bus.ts";
import { inBackground } from "../../process/background.ts";
import { FailureRecord } from "./failures.ts";

/** A large application may have to start first. Its rows are then too late, but it has not failed. */
const ANSWER_TIMEOUT_MS = 10_000;
/** Some providers give up a search only when the next one arrives, so one more may be sent. */
const MAX_UNANSWERED = 2;
/** Room for 20,000 file addresses. Decoding much more would hold up typing. */
const MAX_REPLY_BYTES = 2 * 1024 * 1024;
/** One failure may be due to the text. After this many in a row it is left alone for a while. */
export const TOLERATED_FAILURES = 2;
const FIRST_BREAK_MS = 30_000;
const LONGEST_BREAK_MS = 600_000;
/** The launcher stays open this long for a refusal. A later one becomes a notification. */
const REFUSAL_WAIT_MS = 150;
/** The last message of an opening may delay our exit by this much. */
const FAREWELL_WAIT_MS = 200;
/** How Baloo answers while file indexing is off. */
const TURNED_OFF = "org.freedesktop.DBus.Error.NotSupported";

export type Address = Pick<Call, "destination" | "path" | "interface" | "autoStart">;
export type Message = Pick<Call, "member" | "signature" | "body" | "returns" | "timeoutMs">;

export class Link {
  private connection?: { bus: Bus; deliveries: Set<Promise<unknown>> };
  private readonly unanswered = new Set<Promise<unknown>>();
  private failures = 0;
  private readonly record: FailureRecord;
  /** By the wall clock, because a monotonic one stands still while the machine sleeps. */
  private breakEnds = 0;

  /** `id` is the provider's name in the log. */
  constructor(
    private readonly id: string,
    private readonly address: Address,
  ) {
    this.record = new FailureRecord(id, address.destination);
  }

  /** Runs one search's calls, and throws their failure. Gives nothing where the provider is passed over. */
  async attempt<T>(signal: AbortSignal, calls: () => Promise<T>): Promise<T | undefined> {
    while (this.unanswered.size >= MAX_UNANSWERED && !signal.aborted) await Promise.race(this.unanswered);
    if (signal.aborted || Date.now() < this.breakEnds) return undefined;
    const outcome = calls();
    const over: Promise<unknown> = Promise.allSettled([outcome]).then(() => this.unanswered.delete(over));
    this.unanswered.add(over);
    try {
      const value = await outcome;
      // A text that the provider's filter keeps back gives no value, and proves nothing.
      if (!signal.aborted && value !== undefined) this.noteHealth();
      return value;
    } catch (error) {
      return this.noteFailure(error, signal);
    }
  }

  /** The first value of the reply. */
  async call(message: Message): Promise<unknown> {
    log.debug(this.id, `${message.member} is sent to ${this.address.destination}`);
    const [value] = await this.connect().bus.call({
      timeoutMs: ANSWER_TIMEOUT_MS,
      ...this.address,
      ...message,
    });
    return value;
  }

  /**
   * Sends what the user picked. The bus drops a call whose sender leaves while the provider is still
   * starting, so the connection, and the process, stay until it is answered.
   */
  async activate(name: string, message: Message): Promise<"close"> {
    const refusal = this.call(message).then(
      () => undefined,
      (error: unknown) => (error instanceof NoReply ? undefined : messageOf(error)),
    );
    this.keepOpenFor(refusal);
    const early = await within(REFUSAL_WAIT_MS, refusal);
    if (early) throw new Error(`${name} failed: ${early}`);
    inBackground(
      this.id,
      refusal.then((late) => (late === undefined ? undefined : notify(`${name} failed`, late))),
    );
    return "close";
  }

  /** Disconnects once what was picked has arrived. `farewell` is sent first, if the provider runs. */
  release(farewell?: Message): void {
    const { connection } = this;
    if (!connection) return;
    this.connection = undefined;
    const finish = async (): Promise<void> => {
      await Promise.all(connection.deliveries);
      if (farewell)
        await connection.bus
          .call({ ...this.address, ...farewell, autoStart: false, timeoutMs: FAREWELL_WAIT_MS })
          .catch((error: unknown) => log.debug(this.id, `${farewell.member}: ${messageOf(error)}`));
      // A search that never ends must still run out of time, so that it counts as a failure.
      void Promise.all(this.unanswered).then(() => connection.bus.close());
    };
    inBackground(this.id, finish());
  }

  private connect(): NonNullable<Link["connection"]> {
    if (!this.connection || this.connection.bus.closed)
      this.connection = { bus: new Bus("session", MAX_REPLY_BYTES), deliveries: new Set() };
    return this.connection;
  }

  private keepOpenFor(delivery: Promise<unknown>): void {
    const deliveries = this.connection?.deliveries;
    deliveries?.add(delivery);
    void delivery.then(() => deliveries?.delete(delivery));
  }

  private noteHealth(): void {
    this.failures = 0;
    inBackground(this.id, this.record.clear());
  }

  private noteFailure(error: unknown, signal: AbortSignal): undefined {
    if (messageOf(error).startsWith(TURNED_OFF)) {
      log.info(this.id, "it says that its search is turned off");
      this.noteHealth();
      this.breakEnds = Date.now() + FIRST_BREAK_MS;
      return undefined;
    }
    // It is no failure if a provider that we may not start is not running, or if one cancels a replaced search.
    const isExcused = isAbsent(error)
      ? !this.address.autoStart
      : signal.aborted && /cancel/i.test(messageOf(error));
    if (isExcused) {
      log.debug(this.id, messageOf(error));
      return undefined;
    }
    inBackground(this.id, this.record.add(messageOf(error)));
    const excess = ++this.failures - TOLERATED_FAILURES;
    const breakMs = excess < 0 ? 0 : Math.min(FIRST_BREAK_MS * 2 ** excess, LONGEST_BREAK_MS);
    this.breakEnds = Date.now() + breakMs;
    const message = messageOf(error) + (breakMs > 0 ? `; it is not asked for ${breakMs / 1000} s` : "");
    if (!signal.aborted) throw new Error(message);
    log.warn(this.id, message);
    return undefined;
  }
}
