/** What a plugin answers with. The built-ins and the public library share these shapes. */
import type { DesktopEntry, Icon, WindowId } from "../protocol/values.ts";

export type Awaitable<T> = T | Promise<T>;

/** What the launcher does once an action has run. Without one, it stays as it is. */
export type Outcome = "close" | { fill: string } | { launch: DesktopEntry } | { show: Item[] };

// biome-ignore lint/suspicious/noConfusingVoidType: an action may simply have no `return`
export type Handler = () => Awaitable<Outcome | undefined | void>;

/**
 * Takes the same functions as `Handler`, and also `async () => "close"`, whose result TypeScript widens to
 * `string` unless it expects nothing but a promise. The first member accepts the function, and its generic
 * overload stops TypeScript from taking expectations from it. The second member supplies them instead.
 */
type Activation =
  | { (): ReturnType<Handler>; <_Unused>(): ReturnType<Handler> }
  | (() => Outcome & Promise<Awaited<ReturnType<Handler>>>);

export interface Item {
  name: string;
  description?: string;
  icon?: Icon;
  /** More words that the service ranks the row by. */
  keywords?: string[];
  /** The command behind the row. Giving it lets the launcher remember that the row was picked. */
  exec?: string;
  window?: WindowId;
  /** Enter. A row without it is inert. */
  activate?: Activation;
  /** Tab: the text to put in the search field. */
  complete?(): Awaitable<string | undefined>;
  /** The context menu. */
  actions?(): Awaitable<Action[]>;
  /** Closes the window that the row stands for. */
  quit?(): Awaitable<void>;
}

export interface Action {
  name: string;
  activate: Activation;
}

/** An inert row that tells the user what went wrong. */
export function problemRow(name: string, description: string = ""): Item {
  return { name, description, icon: { Name: "dialog-warning" } };
}
