/** Takes over the terminal, and gives it back however the process ends. */
import { writeSync } from "node:fs";
import { type Input, KeyDecoder } from "./keys.ts";
import type { Frame } from "./view.ts";

/** By this the launcher knows its own window among those that it lists. */
export const TITLE = "pop-launcher ui (this window)";
/** The title (with the old one saved), the alternate screen, bracketed paste, and no line wrapping. */
const ENTER = `\x1b[22;2t\x1b]2;${TITLE}\x07\x1b[?1049h\x1b[?2004h\x1b[?7l`;
const LEAVE = "\x1b[0m\x1b[?25h\x1b[?7h\x1b[?2004l\x1b[?1049l\x1b[23;2t";
/** Synchronised output with the cursor hidden: the terminal shows a frame whole or not at all. */
const BEGIN_FRAME = "\x1b[?2026h\x1b[?25l";
const END_FRAME = "\x1b[?25h\x1b[?2026l";
/** How long after an escape character the rest of a key's sequence can still come. */
const ESCAPE_WAIT_MS = 30;
const FALLBACK_SIZE = { width: 80, height: 24 };

export interface TerminalEvents {
  onInput(input: Input): void;
  onResize(): void;
  /** A signal came, or the terminal is gone. */
  onEnd(): void;
}

export class Terminal {
  private drawn: string[] = [];
  private restored = false;

  constructor({ onInput, onResize, onEnd }: TerminalEvents) {
    const { stdin, stdout } = process;
    process.on("exit", () => this.restore());
    for (const signal of ["SIGTERM", "SIGINT", "SIGHUP", "SIGQUIT"]) process.on(signal, onEnd);
    stdin.setRawMode(true);
    stdout.write(ENTER);

    const decoder = new KeyDecoder();
    let timer: Timer | undefined;
    stdin.setEncoding("utf8");
    stdin.on("data", (text: string) => {
      clearTimeout(timer);
      for (const input of decoder.push(text)) onInput(input);
      if (decoder.isWaiting) timer = setTimeout(() => decoder.flush().forEach(onInput), ESCAPE_WAIT_MS);
    });
    stdin.on("end", onEnd).on("error", onEnd);
    stdout.on("error", onEnd).on("resize", () => {
      this.drawn = [];
      onResize();
    });
  }

  get size(): { width: number; height: number } {
    return {
      width: process.stdout.columns || FALLBACK_SIZE.width,
      height: process.stdout.rows || FALLBACK_SIZE.height,
    };
  }

  /** Writes only the lines that changed, over the old ones, so that nothing flickers. */
  show({ lines, cursorColumn }: Frame): void {
    if (this.restored) return;
    const changes = lines.map((line, at) =>
      line === this.drawn[at] ? "" : `\x1b[${at + 1};1H${line}\x1b[K`,
    );
    this.drawn = lines;
    process.stdout.write(`${BEGIN_FRAME}${changes.join("")}\x1b[1;${cursorColumn + 1}H${END_FRAME}`);
  }

  restore(): void {
    if (this.restored) return;
    this.restored = true;
    try {
      writeSync(1, LEAVE);
      process.stdin.setRawMode(false).pause();
    } catch {
      // The terminal has been closed, so there is nothing to restore.
    }
  }
}
