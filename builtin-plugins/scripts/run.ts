import { basename } from "node:path";
import { messageOf } from "#base/errors.ts";
import { launch } from "#desktop/launch.ts";
import { Sources } from "#disk/sources.ts";
import { askFirst } from "#plugin/confirm.ts";
import { errorsFrom, type Finding } from "#plugin/finding.ts";
import type { Handler } from "#plugin/item.ts";
import type { Row } from "#plugin/row.ts";
import { scriptCommand } from "#process/script-files.ts";
import { translationOf } from "#text/phrases.ts";
import { readScripts, type Script } from "./catalogue.ts";
import { desktopAsks } from "./desktop-dialog.ts";
import { SHIPPED } from "./shipped.ts";

function commandFor({ name, path }: Script): string[] {
  const embedded = SHIPPED[path];
  return embedded === undefined ? scriptCommand(path) : ["/bin/sh", "-c", embedded, name];
}

/** Runs the script, after a question where it needs one and the desktop will not ask. */
export async function activate(script: Script, row: Row): Promise<Awaited<ReturnType<Handler>>> {
  if (!script.confirm) return run(script);
  const { stock, standsFor = "" } = script;
  // A stock copy may look for the desktop's dialog in another way, and miss it. So ours is the one that runs.
  if (stock && (await desktopAsks(SHIPPED[standsFor] ?? ""))) return run({ ...script, path: standsFor });
  // The usual warning is about the session, and would be wrong for files.
  const description = standsFor.startsWith("files/")
    ? script.description
    : (translationOf("Confirm")?.name ?? "Press Enter to confirm. Unsaved work may be lost.");
  return askFirst({ ...row, description, activate: () => run(script) });
}

function run(script: Script): "close" {
  launch(commandFor(script), {
    label: script.translatedName ?? script.name,
    id: basename(script.path, ".sh"),
    actsOnSession: script.standsFor?.startsWith("session/"),
  });
  return "close";
}

export function diagnose(): Finding[] {
  const sources = new Sources();
  const unrunnable = readScripts(sources).flatMap((script): Finding[] => {
    try {
      commandFor(script);
      return [];
    } catch (error) {
      return [
        {
          level: "error",
          file: script.path,
          line: 1,
          message: messageOf(error),
          remedy: "install it, or correct the #! line",
        },
      ];
    }
  });
  return [...errorsFrom(sources.problems, "make it readable, or remove it"), ...unrunnable];
}
