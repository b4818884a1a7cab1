import { messageOf } from "#base/errors.ts";
import { launch } from "#desktop/launch.ts";
import { Sources } from "#disk/sources.ts";
import { errorsFrom, type Finding } from "#plugin/finding.ts";
import { scriptCommand } from "#process/script-files.ts";
import { readScripts, type Script } from "./catalogue.ts";
import { SHIPPED } from "./shipped.ts";

function commandFor({ name, path }: Script): string[] {
  const embedded = SHIPPED[path];
  return embedded === undefined ? scriptCommand(path) : ["/bin/sh", "-c", embedded, name];
}

export function run(script: Script): "close" {
  launch(commandFor(script), { label: script.name });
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
