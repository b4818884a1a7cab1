/** What an installation consists of, and where each part goes. */
import { realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { statOf } from "../disk/files.ts";
import { dataHome, home } from "../disk/paths.ts";
import type { Builtin } from "../plugin/builtin.ts";
import { SELECTION_FILE } from "../plugin/discovery.ts";
import { manifestOf } from "../plugin/stock-manifest.ts";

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
    const manifest = manifestOf(builtin);
    if (manifest) {
      const folder = `${layout.launcher}/plugins/${builtin.id}`;
      const binary = join(resolved(dirname(layout.binary)), basename(layout.binary));
      files.set(`${folder}/plugin.ron`, textFile(manifest));
      files.set(`${folder}/${builtin.executable}`, { link: relative(resolved(folder), binary) });
    }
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
