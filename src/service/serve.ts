/** The service as a process: requests from stdin, and every way of ending. */

import { messageOf } from "../base/errors.ts";
import { within } from "../base/time.ts";
import { log } from "../disk/log.ts";
import type { Builtin, ServiceOptions } from "../plugin/builtin.ts";
import { finishBackground } from "../process/background.ts";
import { decodeLine, isBlank, LineSplitter, type LongLine } from "../protocol/lines.ts";
import type { Request } from "../protocol/requests.ts";
import { readFirstChunk } from "./input.ts";
import { Output } from "./output.ts";
import { MAX_QUERY_LENGTH } from "./route.ts";
import { isSearch, Service } from "./service.ts";

/** At exit, for a frontend that is slow to take the last responses. */
const FLUSH_WAIT_MS = 1000;
/** A first answer that takes longer than this no longer keeps the next request waiting. */
const FIRST_ANSWER_WAIT_MS = 30;
/** A Search whose text has no escapes. */
const PLAIN_SEARCH = /^\{"Search": ?"([ !#-[\]-\uffff]*)"\}$/;

export async function serve(builtins: readonly Builtin[], options: ServiceOptions): Promise<void> {
  const first = readFirstChunk();
  const { promise: toldToEnd, resolve: end } = Promise.withResolvers<void>();
  const output = new Output(end);
  const service = new Service(builtins, options, (response) => output.send(response));
  // Setting up the handlers takes a moment, and can wait until the first request has been handled.
  setImmediate(() => {
    for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, () => end());
    for (const event of ["uncaughtException", "unhandledRejection"]) {
      process.on(event, (error: unknown) => log.error("service", messageOf(error)));
    }
  });
  const ending = { isReached: false };
  const reading = readRequests(first, service, ending).catch((error: unknown) =>
    log.error("stdin", messageOf(error)),
  );
  await Promise.race([reading, toldToEnd]);
  ending.isReached = true;
  service.stop();
  await finishBackground();
  await within(FLUSH_WAIT_MS, output.flushed());
}

async function readRequests(
  first: Uint8Array,
  service: Service,
  ending: { isReached: boolean },
): Promise<void> {
  /** Tells whether to go on. */
  async function handleAll(lines: (string | LongLine)[]): Promise<boolean> {
    const requests = lines.map(toRequest).filter((request) => request !== undefined);
    for (const [at, request] of requests.entries()) {
      if (ending.isReached) return false;
      // A text that has already been typed over is not searched for.
      const next = requests[at + 1] === "Interrupt" ? requests[at + 2] : requests[at + 1];
      if (isSearch(request) && isSearch(next)) continue;
      try {
        await service.handle(request);
      } catch (error) {
        log.error("service", messageOf(error));
      }
      if (request === "Exit") return false;
    }
    return true;
  }

  const splitter = new LineSplitter();
  if (!(await handleAll(splitter.push(first)))) return;
  // The first answer goes out before the stream is set up.
  const { answering } = service;
  if (answering) await within(FIRST_ANSWER_WAIT_MS, answering);
  await new Promise((resolve) => setImmediate(resolve));
  for await (const chunk of Bun.stdin.stream()) if (!(await handleAll(splitter.push(chunk)))) return;
  if (await handleAll(splitter.end())) await service.drain();
}

function toRequest(line: string | LongLine): Request | undefined {
  if (isBlank(line)) return undefined;
  // Building the schemas takes over a millisecond, and plain typing does without them.
  const typed = typeof line === "string" ? PLAIN_SEARCH.exec(line)?.[1] : undefined;
  if (typed !== undefined) return { Search: typed };
  const { RequestSchema } = require("../protocol/requests.ts") as typeof import("../protocol/requests.ts");
  const request = decodeLine(RequestSchema, line);
  if (!(request instanceof Error)) return request;
  log.warn("frontend", request.message);
  // The frontend waits for an Update, so a Search too long to read is refused as any long query is.
  const longSearch = typeof line !== "string" && /^\s*\{\s*"Search"/.test(line.start);
  return longSearch ? { Search: "?".repeat(MAX_QUERY_LENGTH + 1) } : undefined;
}
