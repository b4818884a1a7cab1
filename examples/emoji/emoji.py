"""Finds emoji by the Unicode names that Python knows. Enter copies the choice."""
import json
import shlex
import sys
import unicodedata

COPY = "printf %s {} | (wl-copy || xclip -selection clipboard || xsel --clipboard --input)"
BLOCKS = [range(0x1F600, 0x1F650), range(0x1F300, 0x1F600), range(0x1F680, 0x1F700), range(0x1F900, 0x1FB00)]

words = sys.argv[1].lower().split()
named = [(chr(code), unicodedata.name(chr(code), "").lower()) for block in BLOCKS for code in block]
found = [(emoji, name) for emoji, name in named if name and all(word in name for word in words)]
found.sort(key=lambda entry: len(entry[1]))

results = [
    # The command goes through a shell, so every value in it is quoted.
    {"title": f"{emoji}  {name}", "subtitle": "Copy", "command": COPY.format(shlex.quote(emoji))}
    for emoji, name in found[:50]
]
print(json.dumps({"results": results}))
