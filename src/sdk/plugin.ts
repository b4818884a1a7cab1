/** `pop-launcher/plugin`: write a process plugin as a `search` function whose items carry their actions. */
import { format, inspect } from "node:util";
import { messageOf } from "../base/errors.ts";
import { type Action, type Awaitable, type Item, type Outcome, problemRow } from "../plugin/item.ts";
import { decodeLine, encodeLine, readLines } from "../protocol/lines.ts";
import type { PluginReply } from "../protocol/replies.ts";
import { type Request, RequestSchema } from "../protocol/requests.ts";

export type { Action, Item, Outcome };

export interface Plugin {
  /** `query` is all that was typed, keyword included. `signal` aborts when it is no longer wanted. */
  search(query: string, context: { signal: AbortSignal }): Awaitable<Item[]>;
  /** Runs before the process exits. */
  stop?(): Awaitable<void>;
}

// From the import on, stdout is the protocol's alone. Anything else printed goes to stderr, and so
// to the service's log. Bun's console does not write through `process.stdout`.
const wire = process.stdout.write.bind(process.stdout);
process.stdout.write = process.stderr.write.bind(process.stderr);
for (const method of ["log", "info", "debug", "table", "dir", "group"] as const) {
  console[method] = (...values: unknown[]): void => void process.stderr.write(`${format(...values)}\n`);
}

/** Speaks the protocol on stdin and stdout, and ends the process when the service says so. */
export async function runPlugin(plugin: Plugin): Promise<never> {
  process.stdout.on("error", () => process.exit(0));
  const session = new Session(plugin);
  for await (const line of readLines(process.stdin)) {
    const request = decodeLine(RequestSchema, line);
    if (request instanceof Error) console.error(request.message);
    else if (request === "Exit") session.interrupt();
    else await session.handle(request);
    if (request === "Exit") break;
  }
  await session.searching;
  await plugin.stop?.();
  await new Promise((resolve) => wire("", resolve));
  process.exit(0);
}

function send(...replies: PluginReply[]): void {
  wire(replies.map(encodeLine).join(""));
}

function failureRow(error: unknown): Item {
  process.stderr.write(`${inspect(error)}\n`);
  return problemRow(messageOf(error));
}

/** An item's id is its place in the latest list. */
class Session {
  searching?: Promise<void>;
  private items: Item[] = [];
  private menu?: { id: number; actions: Action[] };
  /** Of the search that still owes its "Finished". */
  private controller?: AbortController;

  constructor(private readonly plugin: Plugin) {}

  async handle(request: Request): Promise<void> {
    if (typeof request === "string" || "Search" in request) {
      this.interrupt();
      if (typeof request !== "string") this.searching = this.search(request.Search);
      return;
    }
    await this.searching;
    try {
      await this.act(request);
    } catch (error) {
      const row = failureRow(error);
      // Only an activation may be answered with a list.
      if ("Activate" in request || "ActivateContext" in request) this.apply({ show: [row] });
      else if ("Context" in request) send({ Context: { id: request.Context, options: [] } });
    }
  }

  interrupt(): void {
    if (!this.controller) return;
    this.controller.abort();
    this.controller = undefined;
    this.searching = undefined;
    send("Finished");
  }

  private async search(query: string): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    this.controller = controller;
    try {
      const found = this.plugin.search(query, { signal });
      const items = Array.isArray(found) ? found : await found;
      if (!signal.aborted) this.list(items);
    } catch (error) {
      if (!signal.aborted) this.list([failureRow(error)]);
    }
    if (!signal.aborted) this.controller = undefined;
  }

  private async act(request: Exclude<Request, string | { Search: string }>): Promise<void> {
    if ("Activate" in request) {
      this.apply((await this.items[request.Activate]?.activate?.()) ?? undefined);
    } else if ("Complete" in request) {
      const text = await this.items[request.Complete]?.complete?.();
      if (text !== undefined) send({ Fill: text });
    } else if ("Quit" in request) {
      await this.items[request.Quit]?.quit?.();
    } else if ("Context" in request) {
      const actions = await this.openMenu(request.Context);
      send({ Context: { id: request.Context, options: actions.map(({ name }, id) => ({ id, name })) } });
    } else {
      const { id, context } = request.ActivateContext;
      const actions = this.menu?.id === id ? this.menu.actions : await this.openMenu(id);
      this.apply((await actions[context]?.activate()) ?? undefined);
    }
  }

  private async openMenu(id: number): Promise<Action[]> {
    this.menu = { id, actions: (await this.items[id]?.actions?.()) ?? [] };
    return this.menu.actions;
  }

  private apply(outcome: Outcome | undefined): void {
    if (!outcome) return;
    if (outcome === "close") send("Close");
    else if ("fill" in outcome) send({ Fill: outcome.fill });
    else if ("launch" in outcome) send({ DesktopEntry: outcome.launch });
    else if (outcome.show.length > 0) {
      send("Clear");
      this.list(outcome.show);
    }
  }

  private list(items: Item[]): void {
    const rows = items.map(({ name, description = "", keywords, icon, exec, window }, id) => ({
      Append: { id, name, description, keywords, icon, exec, window },
    }));
    this.items = items;
    this.menu = undefined;
    send(...rows, "Finished");
  }
}
