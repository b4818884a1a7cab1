/** One life of a plugin's process: its pipes, the limits on what it sends, and its end. */

import { messageOf } from "../base/errors.ts";
import { Pace, within } from "../base/time.ts";
import { ownScope } from "../desktop/scope.ts";
import { log } from "../disk/log.ts";
import { exiting, inBackground } from "../process/background.ts";
import { type Piped, startPiped } from "../process/pipes.ts";
import { describeExit, signalGroup } from "../process/processes.ts";
import { decodeLine, encodeLine, LineSplitter, type LongLine, MAX_LINE_BYTES } from "../protocol/lines.ts";
import { type PluginReply, PluginReplySchema } from "../protocol/replies.ts";
import type { Request } from "../protocol/requests.ts";
import { lastWords } from "./last-words.ts";

/** What a plugin may send between two requests. Past either, it is stopped. */
const MAX_LINES = 50_000;
const MAX_BYTES = 8 * 1024 * 1024;
/** How many lines of its stderr, and lines that are no message, are logged between two requests. */
const MAX_LOGGED_LINES = 100;
const MAX_STDERR_LINE_BYTES = 4096;
/** Output that is only thrown away is read slowly, so that it costs no time. */
const DISCARD_PAUSE_MS = 20;
/** The end of its stderr is kept for the cause of a crash. This is room for a long stack trace. */
const KEPT_STDERR_BYTES = 16 * 1024;

/** How long it has to exit by itself, and then after SIGTERM. */
const EXIT_GRACE_MS = 300;
const TERM_GRACE_MS = 200;
/** How long the answer to an activation may hold up our exit, and may still close the launcher. */
const ANSWER_WAIT_MS = 2500;
/** After its exit, for the last of its output. */
const LAST_WORDS_MS = 50;

export interface Loss {
  /** Whether it had replied to anything, and broke no limit. */
  answered: boolean;
  /** Whether it never replied to its last activation. */
  owedActivation: boolean;
  /** What went wrong, in words for the user. An exit with status 0 is no failure. */
  failure: Promise<string | undefined>;
}

export interface LinkEvents {
  onReply(reply: PluginReply): void;
  /** It ended, or was refused for a fault, without having been asked to stop. */
  onLost(loss: Loss): void;
}

/** The last thing that it was asked to do for the user. */
interface Work {
  askedAt: number;
  answered: boolean;
}

export function isActivation(request: Request): boolean {
  return typeof request === "object" && ("Activate" in request || "ActivateContext" in request);
}

export class ProcessLink {
  /**
   * Set once it was asked to do something for the user. No reply tells when that is done (a plugin may
   * send "Close", show a dialog and then write a file), so from then on it is left to exit by itself.
   */
  private work?: Work;
  private readonly heirs: Bun.Subprocess<"pipe">[] = [];
  private replied = false;
  private stoppedAt?: number;
  /** Why it was refused. Its replies are no longer read. */
  private fault?: { message: string; runaway: boolean };
  private sinceRequest = { lines: 0, bytes: 0, logged: 0, stderr: Buffer.alloc(0) };
  private readonly process: Piped;

  constructor(
    private readonly name: string,
    argv: string[],
    private readonly events: LinkEvents,
  ) {
    this.process = startPiped(argv);
    const report = (error: unknown): void => log.warn(name, messageOf(error));
    const replies = this.readReplies().catch(report);
    this.readErrors().catch(report);
    const { child, stdout } = this.process;
    const exited = child.exited.then(() => stdout.emptied()).then(() => within(LAST_WORDS_MS, replies));
    void Promise.race([replies, exited]).then(() => this.lose(), report);
  }

  send(request: Request): void {
    const line = encodeLine(request);
    log.trace(this.name, `→ ${line.trimEnd()}`);
    void this.write(line, request === "Exit");
    if (typeof request !== "object") return;
    this.sinceRequest = { lines: 0, bytes: 0, logged: 0, stderr: Buffer.alloc(0) };
    if (isActivation(request) || "Quit" in request) {
      if (!this.work) this.prepareToOutliveUs();
      this.work = { askedAt: performance.now(), answered: false };
    }
  }

  /** Asks it to exit. One that was given work is left to finish, and any other is killed if it stays. */
  stop(): void {
    if (this.stoppedAt !== undefined) return;
    this.stoppedAt = performance.now();
    this.send("Exit");
    inBackground(this.name, this.end());
  }

  /** Stops it for a fault. A `runaway` is killed even if it was given work. */
  refuse(message: string, { runaway = false }: { runaway?: boolean } = {}): void {
    if (!this.fault) log.warn(this.name, `stopped: ${message}`);
    this.fault ??= { message, runaway };
    this.lose();
  }

  private lose(): void {
    if (this.stoppedAt !== undefined) return;
    this.stop();
    this.events.onLost({
      answered: this.replied && !this.fault,
      owedActivation: this.work?.answered === false,
      failure: this.failure(),
    });
  }

  private async failure(): Promise<string | undefined> {
    if (this.fault) return this.fault.message;
    const { child, stderr } = this.process;
    const status = await within(EXIT_GRACE_MS, child.exited);
    if (status === 0) return undefined;
    await within(EXIT_GRACE_MS, stderr.emptied());
    const ending = status === undefined ? "closed its stdout" : describeExit(child);
    return lastWords(this.sinceRequest.stderr.toString()) ?? `it ${ending}`;
  }

  /** Lets it outlive us: without a reader it would die of SIGPIPE, and in our systemd unit with that unit. */
  private prepareToOutliveUs(): void {
    const { child, stdout, stderr } = this.process;
    try {
      for (const pipe of [stdout, stderr]) this.heirs.push(pipe.startHeir());
    } catch (error) {
      log.warn(this.name, `it cannot print once the service has ended: ${messageOf(error)}`);
    }
    ownScope({
      id: this.name,
      label: this.name,
      leader: child.pid,
      companions: this.heirs.map(({ pid }) => pid),
    });
  }

  private async write(line: string, last: boolean): Promise<void> {
    try {
      const { stdin } = this.process;
      await Promise.all([stdin.write(line), last && stdin.close()]);
    } catch (error) {
      log.debug(this.name, `it no longer reads: ${messageOf(error)}`);
    }
  }

  private async end(): Promise<void> {
    const { child, stdout, stderr } = this.process;
    const status = await within(EXIT_GRACE_MS, child.exited);
    if (status && !this.fault) log.info(this.name, describeExit(child));
    if (!this.work) await this.kill((signal) => signalGroup(child.pid, signal));
    // Its children may be the user's programs, so they are spared.
    else if (this.fault?.runaway) await this.kill((signal) => child.kill(signal));
    else if (status === undefined) await this.letFinish(this.work);
    await within(LAST_WORDS_MS, Promise.all([stdout.emptied(), stderr.emptied()]));
    stdout.close();
    stderr.close();
    await Promise.all(this.heirs.map(({ stdin }) => stdin.end()));
  }

  private async kill(send: (signal: NodeJS.Signals) => unknown): Promise<void> {
    const { child } = this.process;
    if (!signalGroup(child.pid, 0)) return;
    send("SIGTERM");
    await Promise.all([within(TERM_GRACE_MS, child.exited), Bun.sleep(LAST_WORDS_MS)]);
    send("SIGKILL");
    await child.exited;
  }

  /** Resolves when it has exited, or when we are about to. */
  private async letFinish(work: Work): Promise<void> {
    const { child } = this.process;
    log.info(this.name, `process ${child.pid} is still working, and is left to finish`);
    let status = await Promise.race([child.exited, exiting]);
    if (!work.answered)
      status ??= await within(work.askedAt + ANSWER_WAIT_MS - performance.now(), child.exited);
    if (status) log.info(this.name, describeExit(child));
  }

  private async readReplies(): Promise<void> {
    const splitter = new LineSplitter();
    const pace = new Pace();
    await this.process.stdout.run(async (chunk) => {
      if (this.fault) return Bun.sleep(DISCARD_PAUSE_MS);
      this.sinceRequest.bytes += chunk.length;
      if (this.sinceRequest.bytes > MAX_BYTES)
        return this.refuse(`it sent more than ${MAX_BYTES} bytes for one request`);
      for (const line of splitter.push(chunk)) {
        if (this.fault) break;
        this.receive(line);
        if (pace.due) await pace.pause();
      }
    });
    if (!this.fault) for (const line of splitter.end()) this.receive(line);
  }

  private receive(line: string | LongLine): void {
    if (++this.sinceRequest.lines > MAX_LINES) {
      this.refuse(`it sent more than ${MAX_LINES} lines for one request`);
    } else if (typeof line !== "string") {
      log.warn(this.name, `skipped a line of over ${MAX_LINE_BYTES} bytes`);
    } else if (line.trim() !== "") {
      log.trace(this.name, `← ${line}`);
      const reply = decodeLine(PluginReplySchema, line);
      if (reply instanceof Error) {
        this.note(reply.message);
        return;
      }
      this.replied = true;
      if (this.work) this.work.answered = true;
      if (this.isWanted(reply)) this.events.onReply(reply);
    }
  }

  private isWanted(reply: PluginReply): boolean {
    if (this.stoppedAt === undefined) return true;
    // Long after the launcher was hidden, a "Close" would only hit its next opening.
    const stale = reply === "Close" && performance.now() - this.stoppedAt > ANSWER_WAIT_MS;
    return this.work !== undefined && !stale;
  }

  private async readErrors(): Promise<void> {
    const splitter = new LineSplitter(MAX_STDERR_LINE_BYTES);
    await this.process.stderr.run(async (chunk) => {
      const kept = Buffer.concat([this.sinceRequest.stderr, chunk.subarray(-KEPT_STDERR_BYTES)]);
      this.sinceRequest.stderr = kept.subarray(-KEPT_STDERR_BYTES);
      for (const line of splitter.push(chunk)) {
        if (!this.note(typeof line === "string" ? line : `${line.start}…`))
          return Bun.sleep(DISCARD_PAUSE_MS);
      }
    });
    for (const line of splitter.end()) this.note(line);
  }

  /** Logs a line, and tells whether there was still room for it. */
  private note(message: string): boolean {
    const room = ++this.sinceRequest.logged <= MAX_LOGGED_LINES;
    if (room) log.info(this.name, message);
    return room;
  }
}
