/** Checks that imports run one way: down the table of rooms, and never in a circle of files. */
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** A room may import from the lines below its own, and not from a room beside it. */
const LAYERS = [
  ["main.ts"],
  ["cli", "builtin-plugins"],
  ["ui", "install", "service"],
  ["sdk", "hosts", "a built-in"],
  ["desktop"],
  ["frontends"],
  ["plugin"],
  ["ranking", "config"],
  ["process", "ipc"],
  ["disk"],
  ["text", "formats", "protocol"],
  ["base"],
];

/** These may import only what is named. The library runs under Node, and the UI is a plain client. */
const ONLY: Record<string, RegExp> = {
  sdk: /^src\/(protocol\/|base\/|plugin\/item\.ts)/,
  ui: /^src\/(protocol\/|base\/|sdk\/client\.ts|formats\/text\.ts)/,
};

const IMPORT = /(?:from|import|import\(|require\() ?"([.#][^"]*\.ts)"/g;

/** `desktop` for `src/desktop/windows/engine.ts`, and `builtin-plugins/calc` for a file of that built-in. */
function roomOf(file: string): string {
  const [top, room = "", below] = file.split("/");
  if (top === "src") return room;
  return below === undefined ? "builtin-plugins" : `builtin-plugins/${room}`;
}

function layerOf(room: string): number {
  return LAYERS.findIndex((rooms) => rooms.includes(room.includes("/") ? "a built-in" : room));
}

function wrongWay(from: string, to: string): boolean {
  const [own, other] = [roomOf(from), roomOf(to)];
  if (own === other) return false;
  const reachesBuiltins = to.startsWith("builtin-plugins/") && !["main.ts", "builtin-plugins"].includes(own);
  return (
    layerOf(own) < 0 || layerOf(other) <= layerOf(own) || reachesBuiltins || ONLY[own]?.test(to) === false
  );
}

function circlesIn(imports: Map<string, string[]>): string[] {
  const circles: string[] = [];
  const done = new Set<string>();
  const visit = (file: string, trail: string[]): void => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (trail.includes(file) || done.has(file)) return;
    for (const next of imports.get(file) ?? []) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

/** `sources` holds each file's text by its path from the project's root. */
export function directionFaults(sources: Map<string, string>): string[] {
  const faults: string[] = [];
  const imports = new Map<string, string[]>();
  for (const [file, text] of sources) {
    const targets = new Set<string>();
    for (const [, name = ""] of text.matchAll(IMPORT)) {
      const target = name.startsWith("#") ? `src/${name.slice(1)}` : join(dirname(file), name);
      targets.add(target);
      if (wrongWay(file, target)) faults.push(`${file} may not import ${target}`);
      else if (name.includes("../src/")) faults.push(`${file} must name ${target} as #${target.slice(4)}`);
    }
    imports.set(file, [...targets]);
  }
  return [...faults, ...circlesIn(imports).map((circle) => `a circle: ${circle}`)];
}

if (import.meta.main) {
  const root = resolve(import.meta.dir, "..");
  const files = ["src", "builtin-plugins"].flatMap((top) => [
    ...new Bun.Glob(`${top}/**/*.ts`).scanSync(root),
  ]);
  const faults = directionFaults(
    new Map(files.map((file) => [file, readFileSync(`${root}/${file}`, "utf8")])),
  );
  for (const fault of faults) console.error(fault);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
