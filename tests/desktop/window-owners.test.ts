/** Which application a window is given. Pop Shell's stand-in passes on any ID. */
import { expect, test } from "bun:test";
import { busService, startBus } from "../support/desktops.ts";
import { noBus } from "../support/providers.ts";
import { Sandbox } from "../support/sandbox.ts";

const PWA = "abcdefghijklmnopabcdefghijklmnop";
/** A desktop ID, its name and its command. */
const ENTRIES = [
  ["steam", "Steam", "steam %U"],
  ["Long Game", "Long Game", "steam steam://rungameid/8090201"],
  ["Talos", "Talos", "steam steam://rungameid/809020"],
  ["snap-store_snap-store", "Software Shop", "env HINT=x /snap/bin/shop %U"],
  ["io.github.trigg.discover_overlay", "Overlay", "flatpak run io.github.trigg.discover_overlay"],
  ["com.brave.Browser.flextop.brave-ID-Default", "Brave App", "flatpak run com.brave.Browser --app-id=ID"],
  ["installed", "Installed", `chromium --app-id=${PWA}`],
  ["chat", "Chat", "chromium --app=https://web.whatsapp.com"],
  ["mail", "Post", 'chromium "--app=https://my-site.example/mail/u?x=1"'],
  ["calendar", "Days", "chromium --app=https://my-site.example/days"],
  ["org.example.Write", "Text Editor", "/usr/bin/quill --new %U"],
  ["org.example.Sand", "Boxed", "flatpak run --command=grain --file-forwarding org.example.Sand @@u %U @@"],
  ["script", "Scripted", "python3 /opt/tool/painter.py"],
  ["archive", "Archived", "java -jar /opt/miner.jar"],
  ["top", "Monitor", "xterm -e htop"],
  ["org.one.Console", "One", "one"],
  ["org.two.Console", "Two", "two"],
  ["org.mozilla.fox", "Fox", "run"],
  ["fox_fox", "Fox", "run"],
  ["gnome-mines", "Sweeper", "run"],
  ["super-tux", "Penguin", "run"],
];
const OWNERS = {
  steam_app_809020: "Talos",
  steam_app_80902: null,
  "snap-store": "Software Shop",
  "discover-overlay": "Overlay",
  "brave-ID-Default": "Brave App",
  [`chrome-${PWA}-Profile_2`]: "Installed",
  [`crx_${PWA}`]: "Installed",
  "chrome-web.whatsapp.com__-Default": "Chat",
  "web.whatsapp.com": "Chat",
  "brave-my-site.example__mail_u-Profile_1": "Post",
  "my-site.example__days": "Days",
  "chrome-my-site.example__-Default": null,
  "text editor": "Text Editor",
  Quill: "Text Editor",
  grain: "Boxed",
  "painter.py": "Scripted",
  miner: "Archived",
  fox: "Fox",
  mines: "Sweeper",
  // These only share a program or a word with an entry, or fit two.
  chromium: null,
  python3: null,
  java: null,
  xterm: null,
  flatpak: null,
  tux: null,
  console: null,
  "org.other.Write": null,
  "-": null,
};

test.skipIf(noBus)("a window gets its own application's name and icon, and no stranger's", async () => {
  const box = new Sandbox({ XDG_CURRENT_DESKTOP: "pop:GNOME" });
  for (const [id, Name, Exec] of ENTRIES) box.app(id, { Name, Exec, Icon: Name });
  await startBus(box);
  const windows = Object.keys(OWNERS).map((id, at) => [[1, at], id, id, `window:${at}`]);
  await busService(box, "shell", windows);
  // The second service reads the index that the first has written.
  for (let start = 0; start < 2; start++) {
    const service = box.start(["--max-open", "99"]);
    const rows = await service.search("", (found) => found.length > 0);
    expect(rows.map(({ name, description, icon }) => [name, description, icon.Name])).toEqual(
      Object.entries(OWNERS).map(([id, name]) => [id, name ?? id, name ?? "application-x-executable"]),
    );
    await service.exit();
  }
});
