import { describe, expect, test } from "bun:test";
import { CONFIG, PLUGINS, Sandbox } from "../support/sandbox.ts";

describe("doctor", () => {
  test("missing optional tools are warnings only", async () => {
    const { stdout, status } = await new Sandbox().run(["doctor"]);
    expect(status).toBe(0);
    for (const remedy of ["xdg-utils", "qalc", "wl-clipboard", "a terminal"])
      expect(stdout).toMatch(new RegExp(`remedy: [iI]nstall ${remedy}`));
  });

  test("a misspelt key in a rule is a warning, and a missing --plugin-dir an error", async () => {
    const box = new Sandbox();
    const file = box.write(
      `${PLUGINS}/search/a.ron`,
      '(rules: [(pattern: StartsWith(["a"]),\naction: (query_command: "echo", run_comand: "echo"))])',
    );
    const { stdout, status } = await box.run(["doctor"]);
    expect(stdout).toMatch(new RegExp(`warning ${file}:2: .*run_comand.*\\n.*did you mean .run_command`));
    expect([status, (await box.run(["doctor", "--plugin-dir", "nowhere"])).status]).toEqual([0, 1]);
  });

  const manifest = (box) =>
    box.write(`${PLUGINS}/p/plugin.ron`, '(\nname: "p", description: "",\nbin: (path: "run"))');
  const withExecutable =
    (text, mode = 0o755) =>
    (box) =>
      box.write(`${PLUGINS}/p/run`, text, mode) && manifest(box);
  test.each([
    ["unknown key", 2, (box) => box.write(CONFIG, "\nhistroy = false")],
    ["terminal nothing is not installed", 2, (box) => box.write(CONFIG, '[terminal]\ncommand = "nothing"')],
    ['no web rule has the keyword "zz"', 2, (box) => box.write(CONFIG, '[web]\nfallback = "zz"')],
    ["does not exist", 3, manifest],
    ["is not executable", 3, withExecutable("#!/bin/sh\n", 0o644)],
    ["interpreter raku", 3, withExecutable("#!/usr/bin/env raku\n")],
    ["CRLF", 3, withExecutable("#!/bin/sh\r\n")],
    [
      "not a valid regex",
      2,
      (box) => box.write(`${PLUGINS}/p/plugin.ron`, '(name: "p", description: "",\nquery: (regex: "(a"))'),
    ],
    [
      "not a valid regex",
      1,
      (box) =>
        box.write(
          `${PLUGINS}/search/a.ron`,
          '(rules: [(pattern: StartsWith(["a"]), split: Regex("("), action: (query_command: "echo"))])',
        ),
    ],
    ["interpreter raku", 7, (box) => box.scriptPlugin("s", "", { execution: 'interpreter = "raku"' })],
    [
      "nothing is not installed",
      2,
      (box) =>
        box.write(
          `${PLUGINS}/search/a.ron`,
          '(rules: [(pattern: StartsWith(["a"]),\naction: (query_command: "nothing"))])',
        ),
    ],
    [
      "needs a shell",
      2,
      (box) =>
        box.write(
          `${PLUGINS}/search/a.ron`,
          '(rules: [(pattern: StartsWith(["a"]),\naction: (query_command: "ls | wc"))])',
        ),
    ],
    [
      "`rules.0.queries` is missing",
      2,
      (box) => box.write(`${PLUGINS}/web/config.ron`, '(rules: [\n(matches: ["a"])])'),
    ],
    [
      "interpreter /bin/nothing",
      1,
      (box) => box.write(".local/share/pop-launcher/scripts/s", "#!/bin/nothing\n"),
    ],
  ])("%s is an error, with its place and a remedy", async (cause, line, breakIt) => {
    const box = new Sandbox();
    const file = breakIt(box);
    const { stdout, stderr, status } = await box.run(["doctor"]);
    expect([status, stderr]).toEqual([1, ""]);
    expect(stdout).toMatch(
      new RegExp(`^error +${RegExp.escape(file)}:${line}\\b.*${RegExp.escape(cause)}.*\\n +remedy: .`, "m"),
    );
  });
});
