/** Shows the built binary's answers on a made-up machine in a scratch folder. Nothing is started or fetched. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { put } from "./put.ts";

const BINARY = resolve(import.meta.dir, "../dist/pop-launcher");
const MAX_ROWS = 3;

const APPLICATIONS = [
  ["Firefox", "Browse the web", "Network;WebBrowser", "text/html;x-scheme-handler/http"],
  ["Thunderbird", "Send and receive mail", "Network;Email", "x-scheme-handler/mailto"],
  ["Text Editor", "Edit text files", "Utility;TextEditor", "text/plain"],
  ["Videos", "Play films", "AudioVideo;Video;Player", "video/mp4;video/webm;video/x-matroska"],
  ["GIMP", "Create images and edit photographs", "Graphics;RasterGraphics", "image/png;image/x-xcf"],
  ["Files", "Browse your folders", "System;FileManager", "inode/directory"],
];

const FILES = {
  ".config/user-dirs.dirs": 'XDG_DOWNLOAD_DIR="$HOME/Downloads"\nXDG_DOCUMENTS_DIR="$HOME/Documents"\n',
  ".config/pop-launcher/config.toml": "[web]\nfavicons = false\n",
  ".ssh/config": "Host db\n  HostName db.example.org\n  User admin\n",
  "Documents/Tax return 2025.pdf": "",
  "Downloads/holiday.jpg": "",
};

const SEARCHES = [
  ["thudnerbrid", "two slips"],
  ["photoshop", "another program's name"],
  ["mp4", "a kind of file"],
  ["ашкуащч", "the wrong keyboard layout"],
  ["downloads", "a place"],
  ["tax return", "a document"],
  ["10 km / 2 h", "units"],
  ["15:00 UTC to Tokyo", "time zones"],
  ["emoji rocket", "an emoji"],
  ["ssh db", "a host"],
  ["wiki launcher", "a web search"],
];

const home = mkdtempSync(`${tmpdir()}/pop-launcher-demo-`);

try {
  for (const [path, text] of Object.entries(FILES)) put(`${home}/${path}`, text);
  APPLICATIONS.forEach(([name, comment, categories, types], at) => {
    const keys = `Name=${name}\nComment=${comment}\nCategories=${categories};\nMimeType=${types};`;
    put(
      `${home}/.local/share/applications/${at}.desktop`,
      `[Desktop Entry]\nType=Application\nExec=true\n${keys}\n`,
    );
  });
  console.log(`On a made-up machine with ${APPLICATIONS.length} applications:`);
  for (const [text = "", why] of SEARCHES) {
    const env = { HOME: home, XDG_DATA_DIRS: home, PATH: home, LANG: "en_US.UTF-8" };
    const { stdout } = Bun.spawnSync([BINARY, "search", "--", text], { env, stderr: "inherit" });
    console.log(`\n> ${text}   (${why})`);
    for (const row of `${stdout}`.trimEnd().split("\n").slice(0, MAX_ROWS)) console.log(`    ${row}`);
  }
  console.log("\nOn your own machine: dist/pop-launcher ui");
} finally {
  rmSync(home, { recursive: true, force: true });
}
