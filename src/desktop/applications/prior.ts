/** How likely this person wants an application: what its entry and public counts say, and what they use. */
import type { TableEntry } from "../../ranking/index/table.ts";

export function priorOf({ prior }: TableEntry): number {
  return prior;
}
