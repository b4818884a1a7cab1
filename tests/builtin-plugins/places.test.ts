import { expect, test } from "bun:test";
import { mkdirSync, rmSync } from "node:fs";
import { lacksFuse, withShare } from "../support/dead-share.ts";
import { lacksMounts, withDrive } from "../support/drives.ts";
import { SAVED_AS } from "../support/encodings.ts";
import { CONFIG, eventually, NASTY, names, Sandbox } from "../support/sandbox.ts";

const USER_DIRS = ".config/user-dirs.dirs";
const GTK = ".config/gtk-3.0/bookmarks";
const KDE = ".local/share/user-places.xbel";
const COSMIC = ".config/cosmic/com.system76.CosmicFiles/v1/favorites";
const some = (rows) => rows.length > 0;

function withFolders(...folders) {
  const box = new Sandbox();
  box.write(CONFIG, 'disabled = ["documents"]');
  for (const folder of folders) mkdirSync(box.path(folder), { recursive: true });
  return box;
}

const uri = (box, path) => Bun.pathToFileURL(box.path(path)).href;
const shown = async (box, text) =>
  (await box.search(text)).map(({ name, description }) => [name, description]);
const kdePlace = (href, title, metadata = "") =>
  `<bookmark href="${href}">\n<title>${title}</title><info><metadata owner="http://www.kde.org">${metadata}</metadata></info></bookmark>\n`;

test("Home, the usual folders and the trash need no file, and open", async () => {
  const box = withFolders("Downloads");
  box.stub("xdg-open");
  const service = box.start();
  const wanted = { Home: box.home, Downloads: box.path("Downloads"), Trash: "trash:///" };
  for (const [at, [name, target]] of Object.entries(wanted).entries()) {
    expect(await service.pick(name.toLowerCase(), name)).toBe("Close");
    expect(await box.called("xdg-open", at)).toEqual([target]);
  }
  await service.search("downl", some);
  expect(await service.ask({ Complete: 0 })).toEqual({ Fill: "~/Downloads/" });
  expect(await service.names("music")).toEqual([]);
  for (const text of ["loads", "dwonloads"]) expect(await service.names(text)).not.toContain("Downloads");
  // Two letters find it only once it has been picked for a text that starts so.
  expect(await service.names("do")).toEqual(["Downloads"]);
  expect(await withFolders("Downloads").names("do")).toEqual([]);
});

test.each([{ Exec: "files trash:/" }, { Type: "Link", URL: "trash:///" }])(
  "the trash shows once beside an entry with %p",
  async (keys) => {
    const box = withFolders();
    box.app("trash", { Name: "Trash", ...keys });
    box.app("cleaner", { Name: "Trash Cleaner", Type: "Link", URL: "https://example.org/" });
    expect((await box.names("trash")).filter((name) => name.startsWith("Trash"))).toEqual([
      "Trash",
      "Trash Cleaner",
    ]);
    expect(await box.names("recycle bin")).toContain("Trash");
  },
);

test("COSMIC's trash opens in its file manager", async () => {
  const box = withFolders();
  box.stub("cosmic-files");
  await box.start([], { env: { XDG_CURRENT_DESKTOP: "COSMIC" } }).pick("recycle", "Trash");
  expect(await box.called("cosmic-files")).toEqual(["--trash"]);
});

test("the user's folders have their own names, and are found by the English ones too", async () => {
  const box = withFolders("Téléchargements", "Music", '../disk/My "$films"');
  box.write(
    USER_DIRS,
    `# A comment\nXDG_DOWNLOAD_DIR="$HOME/Téléchargements"\nXDG_MUSIC_DIR="$HOME/"\nXDG_VIDEOS_DIR="${box.root}/disk/My \\"\\$films\\""\n`,
  );
  for (const text of ["telech", "downloads"])
    expect(await shown(box, text)).toEqual([["Téléchargements", "~/Téléchargements"]]);
  expect(await box.names("videos")).toEqual(['My "$films"']);
  expect(await box.names("music")).toEqual([]);
});

test("the sidebars of GTK, KDE and COSMIC are read, and a place shows once", async () => {
  const box = withFolders("a", "b", "c", "d", "e", "Zebra path", "Music", NASTY);
  box.write(
    GTK,
    `${uri(box, "a")} Zebra label\n${uri(box, "gone")} Zebra gone\nsftp://me:secret@zebra.example/srv/www\n${uri(box, NASTY)}\n${uri(box, "Music")} Tunes\n`,
  );
  const places = [
    kdePlace(`${uri(box, "a")}/`, "Zebra label"),
    kdePlace(uri(box, "b"), "Zebra &amp; KDE"),
    kdePlace(uri(box, "c"), "Zebra hidden", "<IsHidden>true</IsHidden>"),
    kdePlace(uri(box, "d"), "Zebra editor", "<OnlyInApp>kdenlive</OnlyInApp>"),
    kdePlace("timeline:/today", "Zebra today"),
  ];
  box.write(KDE, `<?xml version="1.0"?>\n<!DOCTYPE xbel>\n<xbel>${places.join("")}</xbel>`);
  box.write(
    COSMIC,
    `[Home, Music, Path("${box.path("Zebra path")}"), Named(path: "${box.path("e")}", name: "Zebra named"),
      Network(uri: "smb://nas/zebra", name: "Zebra share", path: "/run/user/1/gvfs/x")]`,
  );
  expect((await shown(box, "zebra")).sort()).toEqual([
    ["Zebra & KDE", "~/b"],
    ["Zebra label", "~/a"],
    ["Zebra named", "~/e"],
    ["Zebra path", "~/Zebra path"],
    ["Zebra share", "smb://nas/zebra"],
    ["www on zebra.example", "sftp://me@zebra.example/srv/www"],
  ]);
  expect(await box.names("tunes")).toEqual(["Music"]);
  box.stub("xdg-open");
  await box.start().pick("touch", NASTY);
  expect(await box.called("xdg-open")).toEqual([box.path(NASTY)]);
});

test.each(Object.keys(SAVED_AS))("each file is read when saved with %s", async (how) => {
  const box = withFolders("Café a", "b", "c", "d");
  const files = {
    [USER_DIRS]: '# Folders\nXDG_MUSIC_DIR="$HOME/Café a"\n',
    [GTK]: `${uri(box, "b")} Café b\n${uri(box, "gone")}\n`,
    [KDE]: `<?xml version="1.0"?>\n<xbel>\n${kdePlace(uri(box, "c"), "Café c")}</xbel>\n`,
    [COSMIC]: `[\nNamed(path: "${box.path("d")}", name: "Café d"),\n]\n`,
  };
  for (const [path, text] of Object.entries(files)) box.write(path, SAVED_AS[how](text));
  expect(await box.names("cafe")).toEqual(["Café a", "Café b", "Café c", "Café d"]);
});

test("places stand below an application, three at most, until one is picked", async () => {
  const folders = Array.from({ length: 300 }, (_, at) => `Zebra ${at}`);
  const box = withFolders(...folders);
  box.app("viewer", "Wild Zebra Viewer");
  box.write(GTK, folders.map((folder) => uri(box, folder)).join("\n"));
  box.stub("xdg-open");
  expect(await box.names("zebra")).toEqual(["Wild Zebra Viewer", "Zebra 0", "Zebra 1", "Zebra 2"]);
  const service = box.start();
  await service.pick("zebra 250", "Zebra 250");
  expect((await service.names("zebra")).slice(0, 2)).toEqual(["Zebra 250", "Wild Zebra Viewer"]);
});

test("a place whose whole name was typed is shown however many applications match", async () => {
  const box = withFolders("Documents");
  for (let at = 0; at < 10; at++) box.app(`d${at}`, `Documents ${at}`);
  expect((await box.start().names("documents"))[0]).toBe("Documents");
  expect((await box.start().names("docum")).slice(6)).toEqual(["Documents 6", "Documents"]);
});

test("a place whose whole name was typed passes a keyword, and leaves an application for that purpose on the list", async () => {
  const box = withFolders("Downloads", "Music");
  box.app("fetcher", { Name: "Fetcher", Keywords: "download;" });
  box.app("tunes", { Name: "Tunes", GenericName: "Music Player" });
  expect(await box.names("downloads")).toEqual(["Downloads"]);
  expect(await box.names("download")).toContain("Downloads");
  expect((await box.names("music")).sort()).toEqual(["Music", "Tunes"]);
});

test("the next opening knows of a new bookmark and a deleted folder", async () => {
  const box = withFolders("Zebra old", "Zebra new");
  box.write(GTK, uri(box, "Zebra old"));
  const service = box.start();
  expect(names(await service.search("zebra", some))).toEqual(["Zebra old"]);
  box.write(GTK, `${uri(box, "Zebra old")}\n${uri(box, "Zebra new")}`);
  rmSync(box.path("Zebra old"), { recursive: true });
  service.send("Close");
  expect(names(await service.search("zebra", some))).toEqual(["Zebra new"]);
});

test("a damaged file or line costs only its own places, and doctor names it", async () => {
  const box = withFolders("Zebra a", "Zebra b");
  box.write(USER_DIRS, 'XDG_MUSIC_DIR="relative"\nXDG_VIDEOS_DIR="$HOME/Zebra a"');
  box.write(GTK, `${uri(box, "Zebra b")}\nno address`);
  box.write(KDE, "<xbel><bookmark");
  box.write(COSMIC, "[Path(");
  box.write(".gtk-bookmarks", "x".repeat(2_000_000));
  expect(await box.names("zebra")).toEqual(["Zebra a", "Zebra b"]);
  const { stdout } = await box.run(["doctor"]);
  for (const place of [`${USER_DIRS}:1`, `${GTK}:2`, KDE, `${COSMIC}:1:7`, ".gtk-bookmarks"])
    expect(stdout).toContain(`warning ${box.path(place)}`);
});

test.skipIf(lacksMounts())("a mounted drive is a place", async () => {
  const box = withFolders("../stick");
  const service = box.start(...withDrive(box, "My Stick", "../stick"));
  for (const text of ["stick", "drive"]) {
    const rows = await service.search(text, some);
    expect(rows.map(({ description }) => description)).toContain("/media/me/My Stick");
  }
});

test.skipIf(lacksFuse())(
  "a place on a dead share says so and hides no other, and doctor names it",
  async () => {
    const box = withFolders("Zebra near");
    box.write(GTK, `${uri(box, "nas/far")} Zebra far\n${uri(box, "Zebra near")}`);
    box.link(KDE, box.path("nas/places.xbel"));
    const service = box.start(...withShare(box, "nas"));
    expect(names(await service.search("zebra", some))).toEqual(["Zebra far", "Zebra near"]);
    const notice = "~/nas/far does not answer";
    await eventually(async () => expect((await service.search("zebra"))[0].description).toBe(notice));
    box.stub("xdg-open");
    expect(names((await service.ask({ Activate: 0 })).Update)).toEqual([notice]);
    expect(box.calls("xdg-open")).toEqual([]);
    expect(await service.ask({ Activate: 0 })).toBe("Close");
    expect(await box.called("xdg-open")).toEqual([box.path("nas/far")]);
    const { stdout } = await box.run(...withShare(box, "nas", ["doctor"]));
    expect(stdout).toMatch(/user-places.xbel\S* the share at .* does not answer/);
    expect(stdout).toMatch(/places: the share at .* does not answer/);
  },
);
