import { expect, test } from "bun:test";
import { eventually, Sandbox } from "../support/sandbox.ts";

test.each([
  ["BUN_OPTIONS", "--hot"],
  ["BUN_OPTIONS", "--preload /nothing.ts --inspect-wait"],
  ["BUN_OPTIONS", "--no-orphans"],
  ["BUN_FEATURE_FLAG_NO_ORPHANS", "1"],
  ["BUN_BE_BUN", "1"],
  ["BUN_INSPECT_PRELOAD", "/nothing.ts"],
])("%s=%s is only passed on, to a program that outlives us", async (name, value) => {
  const box = new Sandbox({ [name]: value });
  box.stub("zebra", `until [ -e go ]; do sleep 0.02; done; echo "$${name}" > seen`);
  const service = box.start();
  expect(await service.pick(":zebra")).toBe("Close");
  await service.exit();
  box.write("go");
  await eventually(() => expect(box.read("seen")).toBe(`${value}\n`));
});

test("doctor names a variable that the engine still obeys", async () => {
  const { stdout } = await new Sandbox({ BUN_JSC_useJIT: "0" }).run(["doctor"]);
  expect(stdout).toContain("BUN_JSC_useJIT changes the engine");
});
