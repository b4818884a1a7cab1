/** AppImages, and shortcuts on the desktop. */
import { expect, test } from "bun:test";
import { chmodSync, renameSync, truncateSync, utimesSync } from "node:fs";
import { CONFIG, eventually, NASTY, names, Sandbox } from "../support/sandbox.ts";

function machine(env) {
  const box = new Sandbox(env);
  for (const name of ["horse", "xdg-open"]) box.stub(name);
  return box;
}

const appImage = (box, path, mode = 0o755) => box.write(path, '#!/bin/sh\nexec horse "$0"\n', mode);
const entry = (more = "") => `[Desktop Entry]\nType=Application\nName=Zebra\nExec=horse go %U\n${more}`;

/** The list once the documents are in it too. */
async function withDocuments(box, text) {
  box.write(`Documents/${text} notes.txt`);
  const hasNotes = (rows) => rows.some(({ name }) => name.endsWith("notes.txt"));
  const rows = await eventually(async () => {
    const found = await box.search(text);
    return hasNotes(found) && found;
  });
  return names(rows).filter((name) => !name.endsWith("notes.txt"));
}

test("an AppImage goes by its file's name, without version and architecture", async () => {
  const cases = {
    "Zebra-1.5.3.AppImage": "Zebra",
    "zoo.appimage": "zoo",
    "Zed_Studio_v2.0-beta-Linux-x86_64-py311.AppImage": "Zed Studio",
    "zvim-linux-arm64.appimage": "zvim",
    "zip-7-x64.AppImage": "zip-7",
    "Z-3D-24.08.AppImage": "Z-3D",
    "Zinc_0123456789abcdef0123456789abcdef.AppImage": "Zinc",
    "Zeal.Docs-latest.AppImage": "Zeal.Docs",
  };
  const box = machine();
  for (const file of Object.keys(cases)) appImage(box, `Applications/${file}`);
  expect((await box.names("z")).sort()).toEqual(Object.values(cases).sort());
  expect(await box.search("Zebra-1.5.3.AppImage")).toMatchObject([
    { name: "Zebra", description: "~/Applications/Zebra-1.5.3.AppImage" },
  ]);
  expect((await box.names("appimage")).sort()).toEqual(Object.values(cases).sort());
});

test("of several versions, the newest file is first", async () => {
  const box = machine();
  for (const [age, version] of ["1.6", "1.10", "1.5"].entries())
    utimesSync(appImage(box, `Applications/Zebra-${version}.AppImage`), 1000 - age, 1000 - age);
  const versions = (await box.search("zeb")).map(({ description }) => /\d\.\d+/.exec(description)[0]);
  expect(versions).toEqual(["1.6", "1.10", "1.5"]);
});

test.each(["Applications", "Desktop", "Bureau"])("one in %s is shown once, and started", async (folder) => {
  const box = machine();
  if (folder === "Bureau") box.write(".config/user-dirs.dirs", 'XDG_DESKTOP_DIR="$HOME/Bureau"\n');
  const path = appImage(box, `${folder}/Zebra-1.0 ${NASTY}.AppImage`);
  expect(await withDocuments(box, "zebra")).toEqual(["Zebra"]);
  expect(await box.start().pick("zebra", "Zebra")).toBe("Close");
  expect(await box.called("horse")).toEqual([path]);
  expect(box.calls("xdg-open")).toEqual([]);
});

test("a shortcut is found by its entry, shown once, and started by us with its actions", async () => {
  const box = machine({ XDG_CURRENT_DESKTOP: "COSMIC", LANG: "fr_FR.UTF-8" });
  const more =
    "Name[fr]=Zèbre\nKeywords=stripes;\nActions=a;\n[Desktop Action a]\nName=Trot\nExec=horse trot\n";
  box.write("Desktop/zebra.desktop", entry(more), 0o755);
  expect(await withDocuments(box, "zebra")).toEqual(["Zèbre"]);
  const service = box.start();
  expect(await service.pick("stripes", "Zèbre")).toBe("Close");
  expect(await box.called("horse")).toEqual(["go"]);
  await service.search("zebre");
  expect(await service.choose(0, "Trot")).toBe("Close");
  expect(await box.called("horse", 1)).toEqual(["trot"]);
});

test("what is not executable is no application, until it is made so", async () => {
  const box = machine();
  const paths = [appImage(box, "Applications/Zoo.AppImage", 0o644), box.write("Desktop/a.desktop", entry())];
  box.write("Applications/Zinc.AppImage/file");
  expect(await box.names("z")).toEqual([]);
  expect((await box.run(["doctor"])).stdout.match(/it is not executable/g)).toHaveLength(2);
  for (const path of paths) chmodSync(path, 0o755);
  expect(await box.names("z")).toEqual(["Zoo", "Zebra"]);
});

test.each(["Applications/Zebra.AppImage", "Desktop/a.desktop"])(
  "%s is not run once it has lost its executable bit",
  async (file) => {
    const box = machine();
    const path = file.endsWith("desktop") ? box.write(file, entry(), 0o755) : appImage(box, file);
    const service = box.start();
    await service.search("z");
    await eventually(() => box.read(".cache/pop-launcher/index").includes(file));
    chmodSync(path, 0o644);
    expect((await service.ask({ Activate: 0 })).Update[0].name).toEndWith("no longer executable");
    expect(box.calls("horse")).toEqual([]);
  },
);

test.each([
  [
    "an AppImage and its installed entry",
    (box) => box.app("a", { Name: "Zebra", Exec: appImage(box, "Desktop/zebra.AppImage") }),
  ],
  [
    "a shortcut and its installed entry",
    (box) => {
      box.write("Desktop/zebra.desktop", entry(), 0o755);
      box.app("a", { Name: "Zebra", Exec: "/usr/bin/horse go" });
    },
  ],
])("%s are one row", async (_what, make) => {
  const box = machine();
  make(box);
  expect(await withDocuments(box, "zebra")).toEqual(["Zebra"]);
});

test("a link or a shortcut to an AppImage adds no application, but a shortcut with another command does", async () => {
  const box = machine();
  box.link("Desktop/Zoo.AppImage", appImage(box, "Applications/Zoo.AppImage"));
  box.write("Desktop/a.desktop", entry().replace("horse", appImage(box, "Applications/zeb.AppImage")), 0o755);
  box.app("a", { Name: "Zebra", Exec: "horse stay" });
  expect((await box.names("z")).sort()).toEqual(["Zebra", "Zebra", "Zoo"]);
});

test("a pick, an alias and Hide outlast a new version", async () => {
  const box = machine();
  box.write(CONFIG, 'aliases.qq = "Zorilla"\n');
  appImage(box, "Applications/Zoo.AppImage");
  const path = appImage(box, "Applications/Zorilla-1.0.AppImage");
  const service = box.start();
  await service.pick("zori");
  await service.exit();
  renameSync(path, path.replace("1.0.App", "2.0.App"));
  expect([await box.names("z"), await box.names("qq")]).toEqual([["Zorilla", "Zoo"], ["Zorilla"]]);
  expect((await box.run(["doctor"])).stdout).not.toContain("the alias qq");
  const next = box.start();
  await next.search("z");
  await next.choose(0, "Hide");
  renameSync(path.replace("1.0.App", "2.0.App"), path);
  expect(await box.names("z")).toEqual(["Zoo"]);
});

test("a hidden, broken or huge shortcut costs only itself", async () => {
  const box = machine();
  box.write("Desktop/a.desktop", entry("Hidden=true\n"), 0o755);
  box.write("Desktop/b.desktop", Buffer.alloc(64), 0o755);
  truncateSync(box.write("Desktop/c.desktop", entry(), 0o755), 2 ** 31);
  truncateSync(appImage(box, "Desktop/Zoo.AppImage"), 2 ** 32);
  expect(await box.start().names("z")).toEqual(["Zoo"]);
  await eventually(() => expect(box.log).toMatch(/c.desktop.*larger than the limit/));
});
