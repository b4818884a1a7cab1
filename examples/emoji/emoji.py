"""Finds emoji by name and keyword. Enter copies the choice."""
import json
import shlex
import sys

COPY = "printf %s {} | (wl-copy || xclip -selection clipboard || xsel --clipboard --input)"

words = sys.argv[1].casefold().replace("_", " ").strip(":").split()
found = []
with open("emoji.tsv", encoding="utf-8") as table:
    for line in table:
        if line.startswith("# "):
            continue
        emoji, name, *keywords = line.rstrip("\n").split("\t")
        folded = name.casefold()
        text = " ".join(["", folded, *keywords]).replace("-", " - ")
        if all(" " + word in text or word in folded for word in words):
            # The exact name, then whole words, then the name over keywords; else Unicode's order.
            whole = all(word in text.split() for word in words)
            named = all(word in folded for word in words)
            found.append(((folded.split() != words, "skin tone" in name, not whole, not named), emoji, name))

found.sort(key=lambda entry: entry[0])
results = [
    # The command goes through a shell, so every value in it is quoted.
    {"title": f"{emoji}  {name}", "subtitle": "Copy", "command": COPY.format(shlex.quote(emoji))}
    for _, emoji, name in found[:50]
]
print(json.dumps({"results": results}))
