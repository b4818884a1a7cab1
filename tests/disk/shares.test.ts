/** A network share that does not answer costs only its own rows. */
import { describe, expect, test } from "bun:test";
import { lstatSync, rmSync } from "node:fs";
import { lacksFuse, withShare } from "../support/dead-share.ts";
import { CONFIG, eventually, HISTORY, isAlive, names, PLUGINS, Sandbox } from "../support/sandbox.ts";
import { childrenOf } from "../support/usage.ts";

const some = (rows) => rows.length > 0;

function machine() {
  const box = new Sandbox();
  box.app("zebra", "Zebra");
  box.write("docs/report.txt");
  return box;
}

describe.skipIf(lacksFuse())("a dead share", () => {
  const PLACES = {
    "an entry's TryExec": (box) => box.app("far", { Name: "Zebra Far", TryExec: box.path("nas/far") }),
    "a TryExec that is a link to it": (box) => {
      box.link(`${box.bin}/far`, "../home/nas/far");
      box.app("far", { Name: "Zebra Far", TryExec: "far" });
    },
    "a linked entry": (box) => box.link(".local/share/applications/far.desktop", box.path("nas/far")),
    "a data folder": (box) => Object.assign(box.env, { XDG_DATA_DIRS: box.path("nas/share") }),
    "a folder of PATH": (box) => Object.assign(box.env, { PATH: `${box.path("nas/bin")}:${box.bin}` }),
    "a linked plugin": (box) => box.link(`${PLUGINS}/far`, box.path("nas/plugin")),
    "linked scripts": (box) => box.link(".local/share/pop-launcher/scripts", box.path("nas/scripts")),
    "a linked config": (box) => box.link(CONFIG, box.path("nas/config.toml")),
    "a linked cache": (box) => box.link(".cache", box.path("nas/cache")),
    "a linked state folder": (box) => box.link(".local/state", box.path("nas/state")),
  };

  test.each(Object.keys(PLACES))("under %s stops nothing else", async (place) => {
    const box = machine();
    PLACES[place](box);
    for (const _start of ["with no cache", "with one"]) {
      const service = box.start(...withShare(box, "nas"));
      expect(names(await service.search("zebra", some))).toEqual(["Zebra"]);
      expect(await service.ask({ Activate: 0 })).toHaveProperty("DesktopEntry");
      expect(names(await service.search("2+2", some))).toContain("4");
      expect(await service.exit()).toBe(0);
    }
  });

  test("gets a row that says so, also through a link, while other folders are listed", async () => {
    const box = machine();
    box.link("docs/far", "../nas/deep");
    const service = box.start(...withShare(box, "nas"));
    expect(names(await service.search("~/", (rows) => rows.length > 1))).toEqual(["docs", "nas"]);
    for (const folder of ["~/nas/", "~/docs/far/", "~/docs/../nas/a/b/"])
      expect(names(await service.search(folder, some))).toEqual([`${folder} does not answer`]);
    for (let key = 0; key < 20; key++) await service.search(`~/docs/far/${key}`);
    expect(names(await service.search("~/docs/", (rows) => rows.length > 1))).toEqual(["far", "report.txt"]);
    expect(names(await service.search("find report", some))).toEqual(["report.txt"]);
    // One of the children holds the mount, and one asks the share.
    const children = childrenOf(service.child.pid);
    expect(children.length).toBeLessThanOrEqual(2);
    expect(await service.exit()).toBe(0);
    await eventually(() => !children.some(isAlive));
  });

  test("under a script's interpreter fails that script alone", async () => {
    const box = machine();
    const wrapper = box.write("bin/wrapper", `#!${box.path("nas/venv/bin/python")}\n`, 0o755);
    box.executablePlugin("far", `#! ${wrapper} -u\n`);
    box.app("tool", { Name: "Tool", Exec: "~/bin/wrapper" });
    const service = box.start(...withShare(box, "nas"));
    expect(names(await service.search("zebra", some))).toEqual(["Zebra"]);
    expect((await service.pick("tool", "Tool")).Update[0].name).toEndWith("nas does not answer");
    expect(await service.exit()).toBe(0);
  });

  test("does not make the config or the history on it count as missing, and be replaced", async () => {
    const box = machine();
    const links = [CONFIG, HISTORY].map((path) => box.link(path, box.path(`nas/${path}`)));
    const { status, stderr } = await box.run(...withShare(box, "nas", ["plugins", "disable", "calc"]));
    expect([status, stderr]).toEqual([1, expect.stringContaining("nas does not answer")]);
    const service = box.start(...withShare(box, "nas"));
    expect(await service.pick("zebra")).toHaveProperty("DesktopEntry");
    await service.exit();
    expect(links.map((link) => lstatSync(link).isSymbolicLink())).toEqual([true, true]);
  });

  test("leaves the other recent documents", async () => {
    const box = machine();
    const bookmarks = ["nas/lost.txt", "docs/report.txt"].map(
      (path) => `<bookmark href="file://${box.path(path)}"/>`,
    );
    box.write(".local/share/recently-used.xbel", `<xbel>${bookmarks.join("")}</xbel>`);
    expect(names(await box.start(...withShare(box, "nas")).search("recent ", some))).toEqual(["report.txt"]);
  });
});

test.skipIf(lacksFuse())("a share that works is used, and so is one that comes back", async () => {
  const box = machine();
  box.app("far", { Name: "Zebra Far", TryExec: box.path("nas/far") });
  const service = box.start(...withShare(box, "nas", [], ["far", "notes.txt"]));
  const shows = (text, wanted) => eventually(async () => expect(await service.names(text)).toEqual(wanted));
  await shows("zebra", ["Zebra", "Zebra Far"]);
  await shows("~/nas/", ["far", "notes.txt"]);
  box.write("nas.dead");
  await shows("~/nas/", ["~/nas/ does not answer"]);
  await shows("~/docs/", ["report.txt"]);
  rmSync(box.path("nas.dead"));
  await shows("~/nas/", ["far", "notes.txt"]);
  await shows("zebra", ["Zebra", "Zebra Far"]);
});
