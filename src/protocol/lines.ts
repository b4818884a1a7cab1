/** The framing of the protocol: one JSON value per line, in UTF-8. */
import type { BaseIssue, GenericSchema } from "valibot";

export const MAX_LINE_BYTES = 1024 * 1024;
const NEWLINE = 0x0a;
/** Enough of a refused line to tell what it was. */
const EXCERPT_LENGTH = 80;

/** Stands for a line past the limit, of which only the start is kept. */
export interface LongLine {
  start: string;
}

/** Cuts bytes into lines, wherever the chunks break. Bytes that are not UTF-8 become U+FFFD. */
export class LineSplitter {
  private readonly decoder = new TextDecoder();
  private text = "";
  private bytes = 0;

  constructor(private readonly maxBytes: number = MAX_LINE_BYTES) {}

  /** The lines that this chunk completes. A long line is reported once, as it passes the limit. */
  push(chunk: Uint8Array): (string | LongLine)[] {
    const lines: (string | LongLine)[] = [];
    let from = 0;
    while (from < chunk.length) {
      const newline = chunk.indexOf(NEWLINE, from);
      const to = newline < 0 ? chunk.length : newline;
      if (this.bytes <= this.maxBytes) {
        const room = this.maxBytes - this.bytes;
        const kept = chunk.subarray(from, Math.min(to, from + room));
        this.bytes += to - from;
        const fits = this.bytes <= this.maxBytes;
        this.text += this.decoder.decode(kept, { stream: newline < 0 && fits });
        if (!fits) lines.push({ start: this.text.slice(0, EXCERPT_LENGTH) });
      }
      if (newline >= 0) lines.push(...this.take());
      from = to + 1;
    }
    return lines;
  }

  /** The last line, if the input ended without a newline. */
  end(): string[] {
    this.text += this.decoder.decode();
    return this.bytes > 0 ? this.take() : [];
  }

  private take(): string[] {
    const { text, bytes } = this;
    this.text = "";
    this.bytes = 0;
    return bytes <= this.maxBytes ? [text] : [];
  }
}

/** The message on a line, or an error that says why it is none. */
export function decodeLine<Message>(
  schema: GenericSchema<unknown, Message>,
  line: string | LongLine,
): Message | Error {
  if (typeof line !== "string") return refusal(`over ${MAX_LINE_BYTES} bytes`, line.start);
  let json: unknown;
  try {
    json = JSON.parse(line);
  } catch {
    return refusal("not JSON", line);
  }
  const result = schema["~standard"].validate(json);
  if ("value" in result && !result.issues) return result.value;
  const fault = badField((result as { issues: readonly BaseIssue<unknown>[] }).issues);
  return refusal(`not a message of the protocol${fault ? ` (${fault})` : ""}`, line);
}

/** A message's schema is a union of its kinds. The fault is in the kind whose key the line has. */
function badField(issues: readonly BaseIssue<unknown>[]): string | undefined {
  const issue = issues
    .flatMap((each) => (each.path ? each : (each.issues ?? [])))
    .find(({ path }) => path?.[0].value !== undefined);
  if (!issue?.path) return undefined;
  const field = `\`${issue.path.map(({ key }) => key).join(".")}\``;
  if (issue.input === undefined) return `${field} is missing`;
  const expected = issue.expected ?? "a whole number";
  return `${field}: expected ${expected}, found ${issue.received.slice(0, EXCERPT_LENGTH)}`;
}

function refusal(cause: string, line: string): Error {
  return new Error(`skipped a line that is ${cause}: ${line.slice(0, EXCERPT_LENGTH)}`);
}

/** A message as a line that strict parsers accept: half a surrogate pair becomes U+FFFD. */
export function encodeLine(message: unknown): string {
  const json = JSON.stringify(message);
  if (!json.includes("\\ud")) return `${json}\n`;
  const mended = JSON.stringify(message, (_key, value: unknown) =>
    typeof value === "string" ? value.toWellFormed() : value,
  );
  return `${mended}\n`;
}

/** The lines of a stream, without the blank ones. */
export async function* readLines(
  chunks: AsyncIterable<Uint8Array>,
  maxBytes?: number,
): AsyncGenerator<string | LongLine> {
  const splitter = new LineSplitter(maxBytes);
  for await (const chunk of chunks) for (const line of splitter.push(chunk)) if (!isBlank(line)) yield line;
  for (const line of splitter.end()) if (!isBlank(line)) yield line;
}

export function isBlank(line: string | LongLine): boolean {
  return typeof line === "string" && line.trim() === "";
}
