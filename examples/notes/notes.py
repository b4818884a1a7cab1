#!/usr/bin/env python3
"""A process plugin: Activate opens a note, Complete fills in its name, Context has a menu."""
import json
import subprocess
import sys
from pathlib import Path

FOLDER = Path.home() / "Notes"
notes = []  # A row's id is its place in this list.


def send(reply):
    print(json.dumps(reply), flush=True)


def search(query):
    text = query.removeprefix("note ").strip().replace("/", "-")
    notes[:] = sorted(note for note in FOLDER.glob("*.md") if text.casefold() in note.stem.casefold())
    if text and FOLDER / f"{text}.md" not in notes:
        notes.append(FOLDER / f"{text}.md")
    for id, note in enumerate(notes):
        send({"Append": {"id": id, "name": note.stem, "description": "Open" if note.exists() else "Create"}})
    send("Finished")  # Exactly once for each Search.


def show(path):
    # An argument list needs no quoting. The program must not write to our stdout, and outlives us.
    quiet = subprocess.DEVNULL
    subprocess.Popen(["xdg-open", path], stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True)


for line in sys.stdin:
    match json.loads(line):
        case {"Search": query}:
            search(query)
        case {"Activate": id}:
            FOLDER.mkdir(exist_ok=True)
            notes[id].touch()
            show(notes[id])
            send("Close")
        case {"Complete": id}:
            send({"Fill": f"note {notes[id].stem}"})
        case {"Context": id}:
            options = [{"id": 0, "name": "Open the notes folder"}, {"id": 1, "name": "Delete"}]
            send({"Context": {"id": id, "options": options}})
        case {"ActivateContext": {"context": 0}}:
            show(FOLDER)
            send("Close")
        case {"ActivateContext": {"id": id, "context": 1}}:
            notes[id].unlink(missing_ok=True)
            send({"Fill": "note "})
        case "Exit":
            break
