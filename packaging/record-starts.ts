/**
 * Notes which code a start runs. Laid out together, that code is on fewer pages, and page faults
 * are most of a start's time.
 */
import { put } from "./put.ts";

/** A file that has only just changed is not trusted to the index. */
const SETTLE_MS = 50;

/** Just enough for a start to go the ways that it goes on a machine in use. */
const FILES = {
  "applications/a.desktop": "[Desktop Entry]\nType=Application\nName=Files\nExec=files\nKeywords=folder;\n",
  "applications/b.desktop": "[Desktop Entry]\nType=Application\nName=Text Filter\nName[de]=Filter\nExec=b\n",
  ".config/pop-launcher/config.toml": 'hidden = ["b"]\n[aliases]\nx = "a.desktop"\n[web]\nfavicons = false\n',
};

/** Runs `recorder` in the empty folder `home`. Gives the order files, the most important first. */
export function recordStarts(recorder: string, home: string): string[] {
  for (const [path, text] of Object.entries(FILES)) put(`${home}/${path}`, text);
  const record = (name: string, requests: object[], session?: object): string => {
    Bun.sleepSync(SETTLE_MS);
    const order = `${home}/${name}.order`;
    const env = { HOME: home, PATH: home, XDG_DATA_DIRS: home, BUN_AOT_ORDER_OUT: order, ...session };
    const stdin = Buffer.from(requests.map((request) => `${JSON.stringify(request)}\n`).join(""));
    Bun.spawnSync([recorder], { env, stdin });
    return order;
  };
  // The pick leaves a history, and this start an index, for the later ones.
  const noIndex = record("no-index", [{ Search: "files" }, { Activate: 0 }]);
  record("settle", [{ Search: "f" }]);
  const gnome = { XDG_CURRENT_DESKTOP: "GNOME", DBUS_SESSION_BUS_ADDRESS: `unix:path=${home}/no-bus` };
  return [record("letter", [{ Search: "f" }]), record("windows", [{ Search: "" }], gnome), noIndex];
}
