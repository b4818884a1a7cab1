/** `pop-launcher/client`: drive any pop-launcher service, through the published protocol alone. */
import { spawn } from "node:child_process";
import { within } from "../base/time.ts";
import { decodeLine, encodeLine, readLines } from "../protocol/lines.ts";
import type { Request } from "../protocol/requests.ts";
import {
  type ContextOption,
  type Response,
  ResponseSchema,
  type SearchResult,
} from "../protocol/responses.ts";

export type { ContextOption, Response, SearchResult };

/** The protocol does not answer every request, so silence for this long is an answer too. */
const ANSWER_WAIT_MS = 1000;
const EXIT_WAIT_MS = 5000;
const MAX_RESPONSE_BYTES = 64 * 1024 * 1024;

export interface LauncherOptions {
  /** By default `pop-launcher`, from `PATH`. */
  command?: string;
  args?: string[];
  /** Replaces the environment. */
  env?: Record<string, string | undefined>;
  /** Where the service's warnings go. By default, to this process's stderr. */
  stderr?: "inherit" | "ignore";
}

export interface Ending {
  code: number | null;
  signal: string | null;
  /** Set if it could not be started. */
  error?: Error;
}

/** Requests are sent in the order of the calls. Once the service is gone, the promises reject. */
export interface Launcher {
  /** The first list for this text; or, if a newer search overtook it unsent, the list for that. */
  search(text: string): Promise<SearchResult[]>;
  /** What the service answers, if it does: `"Close"`, a `DesktopEntry` to launch, a `Fill` or an `Update`. */
  activate(id: number): Promise<Response | undefined>;
  activateContext(id: number, option: number): Promise<Response | undefined>;
  complete(id: number): Promise<string | undefined>;
  context(id: number): Promise<ContextOption[]>;
  /** Closes the window that a row stands for. */
  quit(id: number): void;
  /** Tells the service that the launcher was hidden. */
  hide(): void;
  /** Every list, late ones and submenus included. Returns a function that stops listening. */
  onUpdate(listener: (results: SearchResult[]) => void): () => void;
  onResponse(listener: (response: Response) => void): () => void;
  /** Ends the service, and kills it if it will not end. */
  exit(): Promise<Ending>;
  /** Resolves when the service is gone, for whatever reason. */
  readonly ended: Promise<Ending>;
}

interface QueuedSearch {
  text: string;
  results: Promise<SearchResult[]>;
}

export function startLauncher({
  command = "pop-launcher",
  args = [],
  env,
  stderr = "inherit",
}: LauncherOptions = {}): Launcher {
  const child = spawn(command, args, { env, stdio: ["pipe", "pipe", stderr] });
  const listeners = new Set<(response: Response) => void>();
  const failures = new Set<(error: Error) => void>();
  let death: Error | undefined;

  const reading = (async (): Promise<void> => {
    for await (const line of readLines(child.stdout, MAX_RESPONSE_BYTES)) {
      const response = decodeLine(ResponseSchema, line);
      // Each in a task of its own, so that one that throws does not end the reading.
      if (!(response instanceof Error))
        for (const listener of listeners) queueMicrotask(() => listener(response));
    }
  })().catch(() => void child.kill());
  const ended = new Promise<Ending>((resolve) => {
    child.once("error", (error) => resolve({ code: null, signal: null, error }));
    child.once("exit", (code, signal) => resolve({ code, signal }));
  }).then(async (ending) => {
    await within(ANSWER_WAIT_MS, reading);
    death = new Error(
      ending.error
        ? `cannot start ${command}: ${ending.error.message}`
        : `${command} has ended (${ending.signal ?? `status ${ending.code}`})`,
    );
    for (const fail of failures) fail(death);
    return ending;
  });
  // A broken pipe means that the service is gone, which `ended` reports.
  child.stdin.on("error", () => undefined);

  function onResponse(listener: (response: Response) => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  }

  /** Sends a request, and waits for the first response that `pick` makes something of. */
  function ask<T>(
    request: Request,
    pick: (response: Response) => T | undefined,
    waitMs?: number,
  ): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      if (death) throw death;
      const settle = (value: T | undefined, error?: Error): void => {
        clearTimeout(timer);
        stopListening();
        failures.delete(fail);
        if (error) reject(error);
        else resolve(value);
      };
      const fail = (error: Error): void => settle(undefined, error);
      const timer = waitMs === undefined ? undefined : setTimeout(settle, waitMs);
      const stopListening = onResponse((response) => {
        const value = pick(response);
        if (value !== undefined) settle(value);
      });
      failures.add(fail);
      child.stdin.write(encodeLine(request));
    });
  }

  // An Update does not say which Search it answers, so what follows a Search waits for its list.
  let turn: Promise<unknown> = Promise.resolve();
  let unsent: QueuedSearch | undefined;

  function inTurn<T>(request: Request, pick: (response: Response) => T | undefined): Promise<T | undefined> {
    unsent = undefined;
    return turn.then(() => ask(request, pick, ANSWER_WAIT_MS));
  }

  function tell(request: Request): void {
    unsent = undefined;
    void turn.then(() => child.stdin.write(encodeLine(request)));
  }

  function search(text: string): Promise<SearchResult[]> {
    if (unsent) return Object.assign(unsent, { text }).results;
    const before = turn;
    const next: QueuedSearch = {
      text,
      results: before.then(async () => {
        if (unsent === next) unsent = undefined;
        return (await ask({ Search: next.text }, (response) => field(response, "Update"))) ?? [];
      }),
    };
    unsent = next;
    // A failure is the caller's to see; the queue only needs to move on.
    turn = before.then(() => within(ANSWER_WAIT_MS, next.results)).catch(() => undefined);
    return next.results;
  }

  return {
    search,
    activate: (id) => inTurn({ Activate: id }, (response) => response),
    activateContext: (id, context) => inTurn({ ActivateContext: { id, context } }, (response) => response),
    complete: (id) => inTurn({ Complete: id }, (response) => field(response, "Fill")),
    context: async (id) =>
      (await inTurn({ Context: id }, (response) => field(response, "Context")))?.options ?? [],
    quit: (id) => tell({ Quit: id }),
    hide: () => tell("Close"),
    onResponse,
    onUpdate: (listener) =>
      onResponse((response) => {
        const results = field(response, "Update");
        if (results) listener(results);
      }),
    async exit() {
      tell("Exit");
      void turn.then(() => child.stdin.end());
      if (!(await within(EXIT_WAIT_MS, ended))) child.kill("SIGKILL");
      return ended;
    },
    ended,
  };
}

type Contents = { [Kind in "Update" | "Fill" | "Context"]: Extract<Response, Record<Kind, unknown>>[Kind] };

function field<Kind extends keyof Contents>(response: Response, kind: Kind): Contents[Kind] | undefined {
  return typeof response === "object" ? (response as Partial<Contents>)[kind] : undefined;
}
