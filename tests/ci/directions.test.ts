import { expect, test } from "bun:test";
import { directionFaults } from "../../.ci/directions.ts";

const faults = (files) => directionFaults(new Map(Object.entries(files)));

test("imports may run down, but not up or sideways", () => {
  expect(faults({ "src/plugin/a.ts": 'import { b } from "../ranking/b.ts";' })).toEqual([]);
  expect(faults({ "src/ranking/b.ts": 'import type { A } from "../plugin/a.ts";' })).toEqual([
    "src/ranking/b.ts may not import src/plugin/a.ts",
  ]);
  expect(faults({ "builtin-plugins/a/x.ts": 'await import("../b/y.ts");' })).toHaveLength(1);
  expect(faults({ "builtin-plugins/a/x.ts": 'require("#service/y.ts");' })).toHaveLength(1);
  expect(faults({ "src/ui/x.ts": 'import { y } from "../disk/y.ts";' })).toHaveLength(1);
});

test("a circle within one room is named", () => {
  expect(faults({ "src/disk/a.ts": 'import "./b.ts";', "src/disk/b.ts": 'require("./a.ts");' })).toEqual([
    "a circle: src/disk/a.ts → src/disk/b.ts → src/disk/a.ts",
  ]);
});
