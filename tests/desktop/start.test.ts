import { describe, expect, test } from "bun:test";
import { mustStartOurselves, readEntry } from "../../src/desktop/applications/start.ts";
import { eventually, Sandbox } from "../support/sandbox.ts";

/** Outside COSMIC we start an action ourselves, by the same code as any entry. */
async function startAction(box, exec, keys = {}) {
  box.app("a", {
    Name: "Zebra",
    Actions: "go;",
    ...keys,
    more: `[Desktop Action go]\nName=Go\nExec=${exec}\n`,
  });
  const service = box.start();
  await service.search("zebra");
  return service.choose(0, "Go");
}

describe("entries as people write them", () => {
  test.each([
    ["~/bin/tool ~ ~/a --in=~/b A=$HOME/c", ["@", "@/a", "--in=@/b", "A=@/c"]],
    [
      '"~/bin/tool" "~/a" \\\\~ ~other a~ "$HOME/b" $HOMEWORK',
      ["~/a", "~", "~other", "a~", "$HOME/b", "$HOMEWORK"],
    ],
    ["$HOME/bin/tool ~/'two words'", ["@/two words"]],
    ["'${HOME}/bin/tool'", []],
    ["bin/tool", []],
  ])("Exec=%s", async (exec, args) => {
    const box = new Sandbox();
    box.link("bin/tool", box.stub("tool"));
    expect(await startAction(box, exec)).toBe("Close");
    expect(await box.called("tool")).toEqual(args.map((arg) => arg.replace("@", box.home)));
  });

  test.each(["~/my games", '"~/my games"', "~/'my games'", "$HOME/my games/", '"@/my games"', "my games"])(
    "Path=%s",
    async (path) => {
      const box = new Sandbox();
      box.write("my games/play", "#!/bin/sh\npwd > ~/where", 0o755);
      await startAction(box, "./play", { Path: path.replace("@", box.home) });
      await eventually(() => expect(box.read("where")).toBe(`${box.home}/my games\n`));
    },
  );

  test.each([
    ["~/my notes.txt", "@/my notes.txt"],
    ["file:$HOME/notes", "@/notes"],
    ['"https://zebra.test/a?b=c"', "https://zebra.test/a?b=c"],
    ["zebra.test/a", "https://zebra.test/a"],
    ["--help", "@/.local/share/applications/--help"],
  ])("a link to %s", async (URL, target) => {
    const box = new Sandbox();
    box.stub("xdg-open");
    box.app("a", { Name: "Zebra", Type: "Link", URL });
    expect(await box.start().pick("zebra")).toBe("Close");
    expect(await box.called("xdg-open")).toEqual([target.replace("@", box.home)]);
  });

  test("a Path that is gone is named, and nothing runs", async () => {
    const box = new Sandbox();
    box.stub("tool");
    expect((await startAction(box, "tool", { Path: "~/gone" })).Update[0].name).toBe(
      `There is no folder ${box.home}/gone, which is the Path of a.desktop`,
    );
    expect(box.calls("tool")).toEqual([]);
  });

  test("so is one that the frontend would be left to fail on", async () => {
    const box = new Sandbox();
    box.app("a", { Name: "Zebra", Path: box.path("gone") });
    expect((await box.start().pick("zebra")).Update[0].name).toStartWith("There is no folder");
  });

  test("a program's path that is gone is named", async () => {
    const box = new Sandbox();
    expect((await startAction(box, "~/gone")).Update[0].name).toBe(
      `cannot start ${box.home}/gone: there is no such file`,
    );
  });

  test.each([
    ["no #!", 'echo "$1" > ran\n'],
    ["an indented #!", '  #!/bin/bash\n[[ $1 ]] && echo "$1" > ran\n'],
    [
      "a blank line first",
      '\n#!/usr/bin/env python3\nimport sys\nprint(sys.argv[1], file=open("ran", "w"))\n',
    ],
    ["a byte-order mark", '\ufeff#!/bin/sh\necho "$1" > ran\n'],
  ])("a script with %s", async (_form, text) => {
    const box = new Sandbox();
    box.write(`${box.bin}/tool`, text, 0o755);
    expect(await startAction(box, 'tool "a b"')).toBe("Close");
    await eventually(() => expect(box.read("ran")).toBe("a b\n"));
  });

  test.each([
    [{ Exec: "tool %U", Path: "/usr" }, false],
    [{ Exec: "sh -c 'cd ~/a'" }, false],
    [{ Exec: "~/tool" }, true],
    [{ Exec: "env A=~/b tool" }, true],
    [{ Path: '"/opt"' }, true],
    [{ Path: "~" }, true],
    [{ Type: "Link", URL: "https://example.com" }, true],
  ])("%j is ours to start: %p", (keys, ours) => {
    expect(mustStartOurselves(readEntry(new Sandbox().app("a", { Name: "A", ...keys })))).toBe(ours);
  });
});
