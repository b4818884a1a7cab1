import { expect, test } from "bun:test";
import { live, recheckFiles } from "../../src/disk/live.ts";
import { Sandbox } from "../support/sandbox.ts";

test("a value that is forgotten while it is being read is read again", async () => {
  let source = "old";
  const value = live(async () => source);
  const reading = value();
  source = "new";
  value.forget();
  expect(await reading).toBe("old");
  expect(await value()).toBe("new");
});

test("a reading that began before an opening does not stand in for that opening's check", async () => {
  const box = new Sandbox();
  const path = box.write("file", "old");
  const value = live(async (sources) => sources.parse(path, (text) => text));
  const reading = value();
  box.write("file", "newer");
  recheckFiles();
  expect(await value()).toBe("newer");
  expect(await reading).toBe("old");
});
