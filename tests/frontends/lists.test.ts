/** What we rank first is first on screen, whatever the frontend does to the list and to the text. */
import { describe, expect, test } from "bun:test";
import { chromiumProfile } from "../support/browsers.ts";
import { cosmic } from "../support/desktops.ts";
import { FRONTENDS, personAt } from "../support/person.ts";
import { CONFIG, eventually, lacks, Sandbox, which } from "../support/sandbox.ts";

/** Types the text until the list is as wanted. On a busy machine the windows can miss the first list. */
function expectList(person, text, wanted) {
  return eventually(async () => expect(await person.type(text)).toEqual(wanted));
}

describe.skipIf(lacks("cc", "wayland-scanner"))("under COSMIC, with windows", () => {
  async function withWindows() {
    const box = new Sandbox();
    box.app("files", { Name: "Files", Keywords: "disk;disks;" });
    for (const name of ["Disks", "Thunderbird", "Firefox"]) box.app(name.toLowerCase(), name);
    const desktop = await cosmic(box);
    await desktop.open("files", "Home");
    await desktop.open("firefox", "Thunderstorms - Wikipedia");
    return { box, desktop, person: personAt("COSMIC", box) };
  }

  test("a window is not lifted above the application that was meant, and still takes Enter below it", async () => {
    const { desktop, person } = await withWindows();
    await desktop.focus("Home");
    await expectList(person, "thunder", ["Thunderbird", "Thunderstorms - Wikipedia"]);
    expect((await person.type("disks"))[0]).toBe("Disks");
    await person.find("thunder", "Thunderstorms - Wikipedia");
    person.enter();
    await eventually(async () => (await desktop.titles())[0].startsWith("Thunderstorms"));
  });

  test("a window that was meant leads, with its title as the headline", async () => {
    const { person } = await withWindows();
    await expectList(person, "firefox", ["Thunderstorms - Wikipedia", "Firefox"]);
    expect(person.rows[0].window).toBeDefined();
    await expectList(person, "thunderstorms", ["Thunderstorms - Wikipedia"]);
  });

  test("a quick Alt-Tab goes to the window before", async () => {
    const { desktop, person } = await withWindows();
    await expectList(person, "", ["Thunderstorms - Wikipedia", "Home"]);
    person.service.send("Close");
    await person.altTab();
    await eventually(async () => (await desktop.titles())[0] === "Home");
  });

  test("with no text, or a lone space, the latest window is first and the most used application follows", async () => {
    const { box, person } = await withWindows();
    box.write(CONFIG, "most_used = true");
    const earlier = box.start();
    for (const name of ["Disks", "Thunderbird", "Thunderbird"]) await earlier.pick(name, name);
    for (const text of ["", " "]) {
      await expectList(person, text, ["Thunderstorms - Wikipedia", "Home", "Thunderbird", "Disks"]);
      person.goTo("Thunderbird");
      person.enter();
      await eventually(() => expect(person.launched.splice(0)).toEqual(["thunderbird.desktop"]));
    }
  });
});

test("under COSMIC, one Tab is one completion", async () => {
  const box = new Sandbox();
  for (const path of ["top/a/inner/x", "top/b/inner/x"]) box.write(path);
  const person = personAt("COSMIC", box);
  await person.find("~/top/", "b");
  await person.see(() => person.tab());
  await person.wait();
  expect(person.service.responses.filter(({ Fill }) => Fill)).toEqual([{ Fill: "~/top/b/" }]);
  await person.see(() => person.tab());
  expect(person.text).toBe("~/top/b/inner/");
});

test.each(FRONTENDS)("under %s, kill does not offer the frontend that it runs in", async (frontend) => {
  const box = new Sandbox();
  const person = personAt(frontend, box);
  const name = `zq${crypto.randomUUID().slice(0, 8)}`;
  const other = box.spawn([box.link(`${box.bin}/${name}`, which("sleep")), "60"], { detached: true });
  await person.find(`kill ${other.pid}`, name);
  await person.type(`kill ${person.service.child.pid}`);
  await person.wait();
  expect(
    person.rows.filter(({ description }) => description.includes(`PID ${person.service.child.pid} `)),
  ).toEqual([]);
});

test.each(["Pop Shell", "COSMIC", "Onagre"])("under %s, a # in Exec is no comment", async (frontend) => {
  const box = new Sandbox();
  box.stub("zebra");
  box.app("zebra", { Name: "Zebra", Exec: "zebra #herd end" });
  const person = personAt(frontend, box);
  await person.find("zebra", "Zebra");
  person.enter();
  expect(await box.called("zebra")).toEqual(["#herd", "end"]);
});

describe("under Pop Shell", () => {
  function withKeywords() {
    const box = new Sandbox({ WAYLAND_DISPLAY: "none" });
    box.app("mentions", { Name: "Remote", GenericName: "SSH client", Keywords: "ssh;clip;recent;" });
    box.write(".ssh/config", "Host db\n");
    box.stub("cliphist", "printf '1\\tcopied text\\n'");
    const file = Bun.pathToFileURL(box.write("report.odt")).href;
    box.write(".local/share/recently-used.xbel", `<xbel><bookmark href="${file}"/></xbel>`);
    return box;
  }

  test.each([
    ["ssh ", "db", "SSH Pilot"],
    ["clip ", "copied text", "Clip Studio"],
    ["recent ", "report.odt", "Recentia"],
  ])("the list for `%s` leads, unless the word starts an application's name", async (text, first, name) => {
    const box = withKeywords();
    const person = personAt("Pop Shell", box);
    await eventually(async () => expect((await person.type(text))[0]).toBe(first));
    box.app("named", name);
    person.service.send("Close");
    await eventually(async () => expect((await person.type(text)).slice(0, 2)).toEqual([name, first]));
  });

  test("a keyword that a row filled in has the list to itself, though its space is trimmed", async () => {
    const person = personAt("Pop Shell", withKeywords());
    await person.find("?recent", "Recent documents");
    person.enter();
    await eventually(() => expect([person.text, person.names]).toEqual(["recent ", ["report.odt"]]));
  });

  test.each([
    ["roadmap", "Roadmap", "https://www.example.org/plans/?year=2027#spring"],
    ["bm roadmap", "Roadmap", "https://www.example.org/plans/?year=2027#spring"],
    ["17*23", "391", "391"],
    ["17*23", "Copy 391", "391"],
    ["=1/3", "Copy 0.333333333333", "0.333333333333"],
  ])("the copy key after %s, on %s", async (text, name, copied) => {
    const box = new Sandbox();
    chromiumProfile(box, ".config/chromium/Default", [
      ["Roadmap", "https://www.example.org/plans/?year=2027#spring"],
    ]);
    const person = personAt("Pop Shell", box);
    await person.find(text, name);
    expect(person.copy()).toBe(copied);
  });

  test.each(["report", "find report", "recent report", "~/rep"])(
    "the copy key after %s takes the whole path",
    async (text) => {
      const box = withKeywords();
      const person = personAt("Pop Shell", box);
      await person.find(text, "report.odt");
      expect(person.copy()).toBe(box.path("report.odt"));
    },
  );

  test("a remark on a sum is still shown", async () => {
    expect((await personAt("Pop Shell", new Sandbox()).type("=1/3")).at(-1)).toEndWith("rounded");
  });
});
