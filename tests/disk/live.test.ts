import { expect, test } from "bun:test";
import { live } from "../../src/disk/live.ts";

test("a value that is forgotten while it is being read is read again", async () => {
  let source = "old";
  const value = live(async () => source);
  const reading = value();
  source = "new";
  value.forget();
  expect(await reading).toBe("old");
  expect(await value()).toBe("new");
});
