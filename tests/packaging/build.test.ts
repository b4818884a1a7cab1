import { expect, test } from "bun:test";
import { build } from "../../build.ts";
import { Sandbox } from "../support/sandbox.ts";

test.each([
  ["eval", "console.log(eval(process.argv[2]));"],
  ["a computed import", "import(process.argv[2]).then(console.log);"],
])("the build fails on %s", (_, source) => {
  const box = new Sandbox();
  const options = { entry: box.write("main.ts", source), outfile: box.path("out") };
  expect(() => build(options)).toThrow("the runtime cannot be trimmed");
});
