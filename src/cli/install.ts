/** `install` and `uninstall`. */
import { readFileSync, realpathSync, renameSync } from "node:fs";
import { dirname } from "node:path";
import { statOf } from "../disk/files.ts";
import { Sources } from "../disk/sources.ts";
import { type Content, type Layout, layoutFor, pluginFiles, textFile } from "../install/layout.ts";
import { Ledger } from "../install/ledger.ts";
import type { Builtin } from "../plugin/builtin.ts";
import { discover } from "../plugin/discovery.ts";
import { findProgram } from "../process/processes.ts";
import { type Call, unknown } from "./arguments.ts";
import { completionsFor } from "./completions.ts";
import { manPage } from "./help.ts";

const KEPT = "(it is not as install wrote it)";

/** Every file of an installation but the binary. */
export async function filesFor(
  layout: Layout,
  builtins: readonly Builtin[],
  list?: string,
): Promise<Map<string, Content>> {
  const installable = builtins.filter(({ executable }) => executable);
  const ids = list?.split(/[\s,]+/).filter((id) => id !== "");
  const stranger = ids?.find((id) => !builtins.some((builtin) => builtin.id === id));
  if (stranger)
    throw unknown(
      "built-in plugin",
      stranger,
      installable.map(({ id }) => id),
    );
  const files = await pluginFiles(
    layout,
    installable.filter(({ id }) => ids?.includes(id) ?? true),
    ids !== undefined,
  );
  files.set(layout.manPage, textFile(manPage()));
  for (const [shell, path] of Object.entries(layout.completions))
    files.set(path, textFile(completionsFor(shell)));
  return files;
}

export async function install(call: Call, builtins: readonly Builtin[]): Promise<void> {
  if (!Bun.isStandaloneExecutable)
    throw new Error("only the compiled binary can be installed: run bun run build first");
  const layout = layoutFor(call.value("prefix"), call.value("destdir"));
  const binary = { bytes: readFileSync(process.execPath), mode: 0o755 };
  const files = new Map([
    [layout.binary, binary],
    ...(await filesFor(layout, builtins, call.value("plugins"))),
  ]);
  const ledger = new Ledger(layout.launcher);
  const theirs = usersFolders(layout, builtins, [...files.keys()]);
  const isOurs = (path: string): boolean => !theirs.includes(dirname(path));
  try {
    if (ledger.isForeign(layout.binary, binary)) setAside(layout.binary);
    for (const folder of theirs) report("skipped", `${folder} (it holds another plugin)`);
    for (const [path, content] of files) if (isOurs(path)) report(await ledger.write(path, content), path);
    for (const path of ledger.paths) if (!files.has(path) && isOurs(path)) report(ledger.remove(path), path);
  } finally {
    await ledger.close();
  }
  if (!call.has("destdir")) warnAboutPath(layout.binary);
}

/** The folders of these paths in which a plugin of the user's takes a built-in's place. */
function usersFolders({ launcher }: Layout, builtins: readonly Builtin[], paths: string[]): string[] {
  return discover(new Sources(), [`${launcher}/plugins`], builtins)
    .flatMap(({ kind, file }) => (file && kind !== "builtin" ? dirname(file) : []))
    .filter((folder) => paths.some((path) => dirname(path) === folder));
}

export async function uninstall(call: Call): Promise<void> {
  const { launcher } = layoutFor(call.value("prefix"), call.value("destdir"));
  const ledger = new Ledger(launcher);
  if (ledger.paths.length === 0) console.log(`Nothing was installed in ${launcher}.`);
  try {
    for (const path of ledger.paths) report(ledger.remove(path), path);
  } finally {
    await ledger.close();
  }
}

function report(what: string, path: string): void {
  console.log(`${what.padEnd(9)} ${path}${what === "kept" ? ` ${KEPT}` : ""}`);
}

/** Another pop-launcher, such as the Rust original, gives up its place but is not lost. */
function setAside(path: string): void {
  const aside = statOf(`${path}.previous`) ? `${path}.previous-${Date.now()}` : `${path}.previous`;
  renameSync(path, aside);
  report("moved", `${path} to ${aside}`);
}

function warnAboutPath(binary: string): void {
  const first = findProgram("pop-launcher");
  if (first && realpathSync(first) === realpathSync(binary)) return;
  const fault = first
    ? `${first} comes earlier on PATH, so frontends will start that one`
    : "it is not on PATH, so frontends will not find it";
  console.warn(`warning: ${fault}. Put ${dirname(binary)} first on PATH.`);
}
