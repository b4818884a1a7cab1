"""Times g_desktop_app_info_search, which GNOME Shell uses, on the JSON list of queries on stdin."""
import json
import sys
import time

from gi.repository import Gio


def timed(query):
    start = time.perf_counter()
    Gio.DesktopAppInfo.search(query)
    return (time.perf_counter() - start) * 1000


queries = json.load(sys.stdin)
print(json.dumps({"first": timed("f"), "keystrokes": [timed(query) for query in queries]}))
