/** `plugins new`: writes a small process plugin that works at once. */
import { statOf, writeAtomically } from "../disk/files.ts";
import { dataHome } from "../disk/paths.ts";
import { requireAnswer } from "../disk/shares.ts";
import type { Builtin } from "../plugin/builtin.ts";
import { findProgram } from "../process/processes.ts";
import { type Call, UsageError } from "./arguments.ts";
import { allPlugins } from "./plugins.ts";

/** The id is also the keyword. These characters need no escaping in a path, a regex or a string. */
const ID = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,63}$/u;

export async function newPlugin(call: Call, builtins: readonly Builtin[]): Promise<void> {
  const id = call.operand;
  if (!ID.test(id))
    throw new UsageError(
      `"${id}" cannot be an id: start with a letter or digit, and use up to 64 letters, digits, - and _`,
    );
  if (id === "search") throw new Error("search is the folder of the search rules; choose another id");
  const namesake = allPlugins(call, builtins).find((found) => found.id === id || found.name === id);
  if (namesake)
    throw new Error(`there is a plugin ${id} already (${namesake.file ?? "built in"}); choose another id`);
  const folder = `${dataHome}/pop-launcher/plugins/${id}`;
  requireAnswer(folder);
  if (statOf(folder)) throw new Error(`${folder} exists already; choose another id`);

  const [program, source] = findProgram("python3") ? ["main.py", inPython(id)] : ["main.sh", inShell(id)];
  // The program comes first, so that a running service never finds the manifest alone.
  await writeAtomically(`${folder}/${program}`, source, { mode: 0o755 });
  await writeAtomically(`${folder}/plugin.ron`, manifest(id, program), { mode: 0o644 });
  console.log(`wrote ${folder}/plugin.ron\nwrote ${folder}/${program}`);
  console.log(`Type "${id} world" in the launcher, or run: pop-launcher search --plugin ${id} ${id} world`);
}

function manifest(id: string, program: string): string {
  return `(
    name: "${id}",
    description: "Greets whoever is named: ${id} world",
    bin: (path: "${program}"),
    icon: Name("face-smile"),
    query: (
        // Only text that matches is sent, and then no other plugin is asked.
        regex: "^${id} ",
        isolate: true,
        // What choosing it under "?" fills in.
        help: "${id} ",
        no_sort: true,
    ),
)
`;
}

function inPython(id: string): string {
  return `#!/usr/bin/env python3
"""A pop-launcher plugin. It reads one JSON request per line, and prints one JSON reply per line.

What it prints to stderr goes to the launcher's log. To watch the exchange:
    pop-launcher search --plugin ${id} ${id} world
"""
import json
import sys

KEYWORD = "${id} "


def search(text):
    """The rows for what was typed after the keyword."""
    return [{"name": f"Hello, {text or 'world'}!", "description": f"Edit {__file__} to change this"}]


def activate(row):
    """Enter was pressed on the row. Do the work here, and then close the launcher."""
    print("picked", row["name"], file=sys.stderr)
    send("Close")


def send(reply):
    print(json.dumps(reply), flush=True)


rows = []
for request in map(json.loads, sys.stdin):
    if request == "Exit":
        break
    if "Search" in request:
        rows = search(request["Search"][len(KEYWORD):].strip())
        for index, row in enumerate(rows):
            send({"Append": {"id": index, **row}})
        send("Finished")
    elif "Activate" in request and request["Activate"] < len(rows):
        activate(rows[request["Activate"]])
`;
}

/** For a machine with no Python. */
function inShell(id: string): string {
  return `#!/bin/sh
# A pop-launcher plugin. It reads one JSON request per line, and prints one JSON reply per line.
# What it prints to stderr goes to the launcher's log. To watch the exchange:
#     pop-launcher search --plugin ${id} ${id} world

while read -r request; do
    case $request in
    '{"Search":'*)
        # What was typed after the keyword, still escaped as JSON.
        text=\${request#'{"Search":"${id} '}
        text=\${text%'"}'}
        printf '{"Append":{"id":0,"name":"Hello, %s!","description":"Edit main.sh to change this"}}\\n' "\${text:-world}"
        echo '"Finished"'
        ;;
    '{"Activate":'*)
        # Enter was pressed. Do the work here, and then close the launcher.
        printf 'picked %s\\n' "$text" >&2
        echo '"Close"'
        ;;
    '"Exit"') exit ;;
    esac
done
`;
}
