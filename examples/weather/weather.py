"""The current weather from wttr.in, at the typed place or else where the request comes from."""
import hashlib
import json
import os
import shlex
import sys
import time
import urllib.error
import urllib.parse
import urllib.request
from pathlib import Path

COPY = "printf %s {} | (wl-copy || xclip -selection clipboard || xsel --clipboard --input)"
CACHE_SECONDS = 600

place = sys.argv[1]
url = f"{os.environ['WEATHER_URL']}/{urllib.parse.quote(place, safe='')}"
stated = Path(os.environ.get("XDG_CACHE_HOME", ""))
folder = (stated if stated.is_absolute() else Path.home() / ".cache") / "pop-launcher/weather"
cache = folder / hashlib.sha256(url.encode()).hexdigest()


def conditions():
    if cache.exists() and time.time() - cache.stat().st_mtime < CACHE_SECONDS and cache.stat().st_size:
        return cache.read_text("utf-8")
    time.sleep(0.25)  # The next keystroke ends this run, so half-typed places are never sent.
    with urllib.request.urlopen(f"{url}?format=j1", timeout=4) as response:
        now = json.load(response)["current_condition"][0]
    text = f"{now['weatherDesc'][0]['value']}, {now['temp_C']} °C, humidity {now['humidity']}%, wind {now['windspeedKmph']} km/h"
    folder.mkdir(parents=True, exist_ok=True)
    cache.write_text(text, "utf-8")
    return text


try:
    report = f"{place or 'Here'}: {conditions()}"
    results = [
        # The command goes through a shell, so every value in it is quoted.
        {"title": report, "subtitle": "Copy", "command": COPY.format(shlex.quote(report))},
        {"title": "Open the forecast", "subtitle": url, "command": f"xdg-open {shlex.quote(url)}"},
    ]
except (urllib.error.HTTPError, ValueError, LookupError) as error:
    results = [{"title": f"No weather is known for {place or 'here'}", "subtitle": str(error)}]
except OSError as error:
    results = [{"title": "Offline: the weather service cannot be reached", "subtitle": str(error)}]
print(json.dumps({"results": results}))
