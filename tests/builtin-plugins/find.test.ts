/** Where `find` looks: drives, typed folders and shares. */
import { describe, expect, test } from "bun:test";
import { lacksFuse, withShare } from "../support/dead-share.ts";
import { lacksMounts, withDrive } from "../support/drives.ts";
import { CONFIG, names, Sandbox } from "../support/sandbox.ts";

const pathsOf = (rows) => rows.map((row) => row.description);
const some = (rows) => rows.length > 0;

function withFiles(...files) {
  const box = new Sandbox();
  for (const file of files) box.write(file);
  return box;
}

test("with no words it gives a hint, which fills in the keyword", async () => {
  const service = withFiles("report").start();
  for (const text of ["find ", "find"]) {
    const rows = await service.search(text, some);
    expect(rows.map((row) => row.name)).toEqual(["Type the name of a file or folder"]);
    expect(await service.ask({ Activate: 0 })).toEqual({ Fill: "find " });
  }
});

test("a path typed with the words is searched, even outside the roots or hidden", async () => {
  const box = withFiles("report", "../my disk/a/report 1", "../my disk/other", ".hidden/report 2");
  const disk = `${box.root}/my disk`;
  const paths = async (text) => pathsOf(await box.search(`find ${text}`));
  for (const text of [`${disk} report`, `report ${disk}/`, `${disk}/repo`])
    expect(await paths(text)).toEqual([`${disk}/a/report 1`]);
  expect(await paths("~/.hidden report")).toEqual(["~/.hidden/report 2"]);
  expect(await paths("/report")).toEqual(["~/report"]);
  expect(await box.names(`find ${disk}`)).toEqual([`Type a name to find in ${disk}`]);
});

test.skipIf(lacksMounts())("a drive is searched by the setting, or by its path", async () => {
  const box = withFiles("report", "../stick/a/report 1");
  const paths = async (text) =>
    pathsOf(
      JSON.parse(
        (await box.run(...withDrive(box, "My Stick", "../stick", ["search", "--json", text]))).stdout,
      ),
    );
  const onDrive = "/media/me/My Stick/a/report 1";
  expect(await paths("find report")).toEqual(["~/report"]);
  expect(await paths("find /media/me/My Stick report")).toEqual([onDrive]);
  box.write(CONFIG, "[find]\ndrives = true");
  for (const text of ["find report 1", "find /media/me/My Stick report"])
    expect(await paths(text)).toContain(onDrive);
  box.write(CONFIG, '[find]\ndrives = true\nexclude = ["/media/me/My Stick"]');
  expect(await paths("find report")).not.toContain(onDrive);
});

describe.skipIf(lacksFuse())("a share", () => {
  test.each(["nas", "../nas"])("that is dead at %s, with a link to it, hides no other row", async (share) => {
    const box = withFiles("a/b/c/d/nasty report");
    box.link("a/link", box.path(`${share}/deep`));
    const service = box.start(...withShare(box, share));
    const has = (rows) => pathsOf(rows).includes("~/a/b/c/d/nasty report");
    for (const text of ["nas", "report", "reprot"])
      expect(has(await service.search(`find ${text}`, has))).toBe(true);
    expect((await box.run(...withShare(box, share, ["doctor"]))).stdout).toContain("find: searches ~/");
  });

  test("that is dead has a row that says so", async () => {
    const box = new Sandbox();
    const says = (rows) => pathsOf(rows).includes("~/nas does not answer");
    expect(names(await box.start(...withShare(box, "nas")).search("find nas", says))).toEqual(["nas"]);
  });

  test("that is dead and typed as a path says so", async () => {
    const box = new Sandbox();
    const [row] = await box.start(...withShare(box, "../nas")).search(`find ${box.root}/nas report`, some);
    expect(row.description).toContain("does not answer");
  });

  test.each([
    ["nas", "~/nas/report 1"],
    ["../nas", "~/link/report 1"],
  ])("that works at %s is walked once", async (share, wanted) => {
    const box = withFiles("report");
    box.link("link", box.path(share));
    const service = box.start(...withShare(box, share, [], ["report 1"]));
    expect(pathsOf(await service.search("find report", (rows) => rows.length > 1))).toEqual([
      "~/report",
      wanted,
    ]);
  });
});
