/** A process plugin `p` under a running service. */
import { Sandbox } from "./sandbox.ts";

export const ALONE = 'query: (regex: "^p", isolate: true, no_sort: true)';
export const ECHO = 'def Search(q): send(row(0, "echo " + q), "Finished")';

export function setUp(handlers, manifest = ALONE) {
  const box = new Sandbox();
  const plugin = box.plugin("p", handlers, manifest);
  return { box, plugin, service: box.start() };
}

export const some = (rows) => rows.length > 0;
