/** One life of a plugin's process: its pipes, the limits on what it sends, and its end. */

import { messageOf } from "../base/errors.ts";
import { Pace, within } from "../base/time.ts";
import { log } from "../disk/log.ts";
import { exiting, inBackground } from "../process/background.ts";
import { type Piped, startPiped } from "../process/pipes.ts";
import { describeExit, signalGroup } from "../process/processes.ts";
import { decodeLine, encodeLine, LineSplitter, type LongLine, MAX_LINE_BYTES } from "../protocol/lines.ts";
import { type PluginReply, PluginReplySchema } from "../protocol/replies.ts";
import type { Request } from "../protocol/requests.ts";

/** What a plugin may send between two requests. Past either, it is stopped. */
const MAX_LINES = 50_000;
const MAX_BYTES = 8 * 1024 * 1024;
/** What is logged between two requests, of its stderr and of lines that are no message. */
const MAX_LOGGED_LINES = 100;
const MAX_STDERR_LINE_BYTES = 4096;
/** Output that is only thrown away is read slowly, so that it costs no time. */
const DISCARD_PAUSE_MS = 20;

/** How long it has to exit by itself: when idle, after an activation, and while still busy with one. */
const EXIT_GRACE_MS = { idle: 300, activated: 2500, busy: 2500 };
/** One that is still busy may be asking for a password, and gets this too while the service runs. */
const BUSY_GRACE_MS = 10_000;
const TERM_GRACE_MS = 200;
/** After its exit, for the last of its output. */
const LAST_WORDS_MS = 50;

export interface LinkEvents {
  onReply(reply: PluginReply): void;
  /** It can answer no more, and was not asked to stop: it ended, or was `refused` for a fault. */
  onLost(refused: boolean): void;
}

export class ProcessLink {
  /** Whether it ever was activated. If so its children may be the user's programs, and are spared. */
  activated = false;
  private phase: keyof typeof EXIT_GRACE_MS = "idle";
  private stopping = false;
  private deaf = false;
  private since = { lines: 0, bytes: 0, logged: 0 };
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
    if (typeof request === "object") {
      const activates = "Activate" in request || "ActivateContext" in request;
      this.activated ||= activates;
      if (activates || "Quit" in request) this.phase = "busy";
      else if (this.phase === "activated") this.phase = "idle";
      this.since = { lines: 0, bytes: 0, logged: 0 };
    }
    const line = encodeLine(request);
    log.trace(this.name, `→ ${line.trimEnd()}`);
    void this.write(line, request === "Exit");
  }

  /** Asks it to exit, and kills it if it does not. Its last replies are still passed on. */
  stop(): void {
    if (this.stopping) return;
    this.stopping = true;
    this.send("Exit");
    inBackground(this.name, this.end());
  }

  /** Stops it for a fault, and hears no more of it. */
  refuse(fault: string): void {
    if (!this.deaf) log.warn(this.name, `stopped: ${fault}`);
    this.deaf = true;
    this.lose();
  }

  private lose(): void {
    if (this.stopping) return;
    this.stop();
    this.events.onLost(this.deaf);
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
    const signal = (name: NodeJS.Signals): unknown =>
      this.activated ? child.kill(name) : signalGroup(child.pid, name);
    let status = await within(EXIT_GRACE_MS[this.phase], child.exited);
    if (this.phase === "busy") status ??= await within(BUSY_GRACE_MS, Promise.race([child.exited, exiting]));
    if (status && !this.deaf) log.info(this.name, describeExit(child));
    if (status === undefined || (!this.activated && signalGroup(child.pid, 0))) {
      signal("SIGTERM");
      await (status === undefined ? within(TERM_GRACE_MS, child.exited) : Bun.sleep(LAST_WORDS_MS));
      signal("SIGKILL");
      await child.exited;
    }
    await within(LAST_WORDS_MS, Promise.all([stdout.emptied(), stderr.emptied()]));
    this.deaf = true;
    // A program that it started for the user may share these pipes.
    for (const pipe of [stdout, stderr]) {
      if (this.activated) pipe.abandon();
      else pipe.close();
    }
  }

  private async readReplies(): Promise<void> {
    const splitter = new LineSplitter();
    const pace = new Pace();
    await this.process.stdout.run(async (chunk) => {
      if (this.deaf) return Bun.sleep(DISCARD_PAUSE_MS);
      this.since.bytes += chunk.length;
      if (this.since.bytes > MAX_BYTES)
        return this.refuse(`it sent more than ${MAX_BYTES} bytes for one request`);
      for (const line of splitter.push(chunk)) {
        if (this.deaf) break;
        this.receive(line);
        if (pace.due) await pace.pause();
      }
    });
    if (!this.deaf) for (const line of splitter.end()) this.receive(line);
  }

  private receive(line: string | LongLine): void {
    if (++this.since.lines > MAX_LINES) {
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
      if (this.phase === "busy") this.phase = "activated";
      this.events.onReply(reply);
    }
  }

  private async readErrors(): Promise<void> {
    const splitter = new LineSplitter(MAX_STDERR_LINE_BYTES);
    await this.process.stderr.run(async (chunk) => {
      for (const line of splitter.push(chunk)) {
        if (!this.note(typeof line === "string" ? line : `${line.start}…`))
          return Bun.sleep(DISCARD_PAUSE_MS);
      }
    });
    for (const line of splitter.end()) this.note(line);
  }

  private note(message: string): boolean {
    const room = ++this.since.logged <= MAX_LOGGED_LINES;
    if (room) log.info(this.name, message);
    return room;
  }
}
