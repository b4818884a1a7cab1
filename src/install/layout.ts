/** What an installation consists of, and where each part goes. */
import { realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { statOf } from "../disk/files.ts";
import { dataHome, home } from "../disk/paths.ts";
import { ronString } from "../formats/ron.ts";
import type { Builtin } from "../plugin/builtin.ts";
import { SELECTION_FILE } from "../plugin/discovery.ts";

export interface Layout {
  binary: string;
  /** The folder that holds `plugins/` and `scripts/`. */
  launcher: string;
  manPage: string;
  completions: Record<string, string>;
}

export type Content = { link: string } | { bytes: Uint8Array; mode: number };

export function layoutFor(prefix: string | undefined, destdir: string | undefined): Layout {
  const under = (...parts: string[]): string => join(destdir ? resolve(destdir) : "/", ...parts);
  const share = prefix ? resolve(prefix, "share") : dataHome;
  // Debian's zsh looks in a folder of its own for what packages install.
  const zsh = prefix && resolve(prefix) === "/usr" ? "vendor-completions" : "site-functions";
  return {
    binary: under(prefix ? resolve(prefix) : `${home}/.local`, "bin/pop-launcher"),
    launcher: under(prefix ? resolve(prefix, "lib") : dataHome, "pop-launcher"),
    manPage: under(share, "man/man1/pop-launcher.1"),
    completions: {
      bash: under(share, "bash-completion/completions/pop-launcher"),
      zsh: under(share, "zsh", zsh, "_pop-launcher"),
      fish: under(share, "fish/vendor_completions.d/pop-launcher.fish"),
    },
  };
}

export function textFile(text: string): Content {
  return {
    bytes: Buffer.from(text.endsWith("\n") ? text : `${text}\n`),
    mode: text.startsWith("#!") ? 0o755 : 0o644,
  };
}

/** The folders of the chosen built-ins, by path. With `restricted`, the others are turned off. */
export async function pluginFiles(
  layout: Layout,
  chosen: Builtin[],
  restricted: boolean,
): Promise<Map<string, Content>> {
  const files = new Map<string, Content>();
  for (const builtin of chosen) {
    const link = `${layout.launcher}/plugins/${builtin.id}/${builtin.executable}`;
    files.set(`${dirname(link)}/plugin.ron`, textFile(manifestOf(builtin)));
    files.set(link, {
      link: relative(
        resolved(dirname(link)),
        join(resolved(dirname(layout.binary)), basename(layout.binary)),
      ),
    });
    for (const [path, text] of Object.entries((await builtin.files?.()) ?? {}))
      files.set(`${layout.launcher}/${path}`, textFile(text));
  }
  if (restricted) {
    const heading = "# Version 1. Only the built-in plugins listed here are on; without this file, all are.";
    files.set(
      `${layout.launcher}/plugins/${SELECTION_FILE}`,
      textFile([heading, ...chosen.map(({ id }) => id)].join("\n")),
    );
  }
  return files;
}

/** A link's `..` goes up from where its folder really is. The folder need not exist yet. */
function resolved(folder: string): string {
  return statOf(folder) ? realpathSync(folder) : join(resolved(dirname(folder)), basename(folder));
}

/** In the strict RON that the Rust original and Onagre parse: every comma, and no `Some`. */
function manifestOf({ name, description, icon, help, order, query, executable = "" }: Builtin): string {
  const rules = Object.entries({ ...query, help, no_sort: order === "keep" || undefined })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `        ${key}: ${typeof value === "string" ? ronString(value) : value},\n`);
  return [
    "(\n",
    `    name: ${ronString(name)},\n`,
    `    description: ${ronString(description)},\n`,
    `    bin: (path: ${ronString(executable)}),\n`,
    icon && "Name" in icon ? `    icon: Name(${ronString(icon.Name)}),\n` : "",
    rules.length > 0 ? `    query: (\n${rules.join("")}    ),\n` : "",
    ")\n",
  ].join("");
}
