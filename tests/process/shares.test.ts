import { describe, expect, test } from "bun:test";
import { lacksFuse, withShare } from "../support/dead-share.ts";
import { Sandbox } from "../support/sandbox.ts";

describe.skipIf(lacksFuse())("programs and a dead share", () => {
  test("a PATH folder on it costs only its own rows", async () => {
    const box = new Sandbox();
    box.env.PATH = `${box.home}/nas/bin:${box.bin}`;
    for (const tool of ["zebra", "xterm", "wpctl"]) box.stub(tool);
    const service = box.start(...withShare(box, "nas"));
    await service.search("run zeb", (rows) => rows.some(({ name }) => name === "zebra"));
    expect(await service.pick("run zebra")).toBe("Close");
    expect((await box.called("xterm")).at(-1)).toBe("zebra");
    expect(await service.pick("toggle mute")).toBe("Close");
  });

  test.each([
    ["~/nas/tool", ""],
    ["tool", "~/nas/work"],
  ])("Exec=%s with Path=%s names the share", async (exec, Path) => {
    const box = new Sandbox();
    box.stub("tool");
    box.app("a", {
      Name: "Zebra",
      Path,
      Actions: "go;",
      more: `[Desktop Action go]\nName=Go\nExec=${exec}\n`,
    });
    const service = box.start(...withShare(box, "nas"));
    await service.search("zebra", (rows) => rows.length > 0);
    expect((await service.choose(0, "Go")).Update[0].name).toEndWith(`${box.home}/nas does not answer`);
  });
});
