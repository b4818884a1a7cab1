import { expect, test } from "bun:test";
import { nameOfId, popularityOf } from "../../src/ranking/vocabulary/popularity.ts";
import { Sandbox } from "../support/sandbox.ts";

test.each([
  ["signal", ["signal-desktop", "org.signal.Signal", "signal-desktop_signal-desktop"]],
  ["spotify", ["spotify", "com.spotify.Client", "spotify_spotify"]],
  ["firefox", ["firefox", "firefox-esr", "org.mozilla.firefox", "firefox_firefox"]],
  ["telegram", ["telegram-desktop", "org.telegram.desktop"]],
])("%s is known under each of its IDs", (name, ids) => {
  expect(ids.map(nameOfId)).toEqual(ids.map(() => name));
  expect(popularityOf([name])).toBeGreaterThan(0);
});

test("a name is looked up whole, and never in the table's credit", () => {
  expect(["fire", "fox", "", "downloads", "repositories"].map((name) => popularityOf([name]))).toEqual([
    0, 0, 0, 0, 0,
  ]);
});

test("among names, the likelier one is first", async () => {
  const box = new Sandbox({ XDG_CURRENT_DESKTOP: "COSMIC" });
  const entries = {
    dia: { Name: "Dia", Exec: "dia" },
    "com.discordapp.Discord": { Name: "Discord", Exec: "discord" },
    chess: { Name: "Chess", Exec: "chess" },
    "google-chrome": { Name: "Google Chrome", Exec: "google-chrome-stable" },
    "com.system76.CosmicFiles": {
      Name: "COSMIC Files",
      Exec: "cosmic-files",
      Categories: "COSMIC;FileManager;",
    },
    fileshredder: { Name: "FileShredder", Exec: "fileshredder" },
    "libreoffice-draw": { Name: "LibreOffice Draw", Exec: "libreoffice --draw" },
    mypaint: { Name: "MyPaint", Exec: "mypaint", Categories: "Graphics;RasterGraphics;" },
    inkscape: { Name: "Inkscape", Exec: "inkscape", Categories: "Graphics;VectorGraphics;" },
    shotgun: { Name: "Shotgun", Exec: "shotgun" },
  };
  for (const [id, keys] of Object.entries(entries)) box.app(id, keys);
  const firsts = {
    di: "Discord",
    ch: "Google Chrome",
    fil: "COSMIC Files",
    draw: "LibreOffice Draw",
    logo: "Log Out",
    sh: "Power off",
    sho: "Shotgun",
  };
  const service = box.start();
  await service.search("dia", (rows) => rows.length > 0);
  const found = {};
  for (const text of Object.keys(firsts)) found[text] = (await service.names(text))[0];
  expect(found).toEqual(firsts);
});
