/** The `plugin.ron` files that `install` writes. They are for the Rust original and for Onagre. */
import { ronString } from "../formats/ron-string.ts";
import type { Builtin } from "./builtin.ts";

/** What the original's own manifest says, where that differs from the defaults or from ours. */
interface Stock {
  /** The original loads only the first plugin of a name. Under another name, ours would run beside its own. */
  name?: string;
  /** Without `High`, the original sorts a result that does not look like the text off the list. */
  priority?: "High";
  /** Onagre keeps a history of its own for such a plugin. */
  history?: true;
  long_lived?: true;
}

/**
 * The built-ins that get a folder. No further one should: Onagre enters a plugin's mode, and rewrites
 * the query, as soon as the text contains a folder's name, so a folder `ssh` would break `openssh`.
 */
const STOCK = new Map<string, Stock>([
  ["calc", { name: "Calculator with unit conversion (uses Qalculate! expressions)", priority: "High" }],
  ["cosmic_toplevel", { name: "COSMIC Windows", priority: "High", long_lived: true }],
  ["desktop_entries", { name: "Desktop Entries", history: true }],
  ["files", { name: "File navigation with tab autocomplete" }],
  ["find", { name: "File search" }],
  ["pop_shell", { name: "Pop Shell Windows" }],
  ["pulse", { name: "PulseAudio Volume Control" }],
  ["recent", { name: "Recently-opened document search" }],
  ["scripts", { name: "Scripts" }],
  ["terminal", { name: "Terminal or background commands", history: true }],
  ["web", { name: "Web search", priority: "High", history: true }],
  // The original lacks this one. It does the same job as `cosmic_toplevel`.
  ["wlr_toplevel", { priority: "High", long_lived: true }],
]);

/** In the strict RON that both parse: every comma, and no `Some`. Nothing for a built-in with no folder. */
export function manifestOf(builtin: Builtin): string | undefined {
  const { id, name, description, icon, help, order, query = {}, executable } = builtin;
  const stock = STOCK.get(id);
  if (!stock || !executable) return undefined;
  const rules = fields("        ", {
    // Onagre puts `help` in the place of what `regex` matches, and would make `= 7*23` of `17*23`.
    // Where `isolate_with` has the prefix, the original does as well without one.
    regex: query.regex && !query.isolate_with && ronString(query.regex),
    isolate: query.isolate,
    isolate_with: query.isolate_with && ronString(query.isolate_with),
    persistent: query.persistent,
    help: help && ronString(help),
    no_sort: order === "keep",
    priority: stock.priority,
  });
  return `(\n${fields("    ", {
    name: ronString(stock.name ?? name),
    description: ronString(description),
    bin: `(path: ${ronString(executable)})`,
    icon: icon && "Name" in icon && `Name(${ronString(icon.Name)})`,
    query: rules && `(\n${rules}    )`,
    history: stock.history,
    long_lived: stock.long_lived,
  })})\n`;
}

/** A line for each field that is set. The values are already RON. */
function fields(indent: string, values: Record<string, string | boolean | undefined>): string {
  return Object.entries(values)
    .map(([key, value]) => (value ? `${indent}${key}: ${value},\n` : ""))
    .join("");
}
