import { describe, expect, test } from "bun:test";
import { lacksFuse, withShare } from "../support/dead-share.ts";
import { CONFIG, PLUGINS, Sandbox } from "../support/sandbox.ts";

describe("doctor", () => {
  test("missing optional tools are warnings only", async () => {
    const { stdout, status } = await new Sandbox().run(["doctor"]);
    expect(status).toBe(0);
    for (const remedy of ["xdg-utils", "qalc", "wl-clipboard", "a terminal"])
      expect(stdout).toMatch(new RegExp(`remedy: [iI]nstall ${remedy}`));
  });

  test("an alias that leads nowhere is named, with what was probably meant", async () => {
    const box = new Sandbox();
    box.app("org.example.Zebra", "Zebra");
    box.app("eog", "Image Viewer");
    box.stub("wpctl");
    const good = ["Zebra", "org.example.Zebra", "org.example.zebra.desktop", "lock", "Toggle Mute"];
    const lines = [...good, "Zerba", "webstorm.desktop"].map((target, at) => `a${at} = "${target}"`);
    const file = box.write(CONFIG, ["[aliases]", ...lines].join("\n"));
    const { stdout, status } = await box.run(["doctor"]);
    expect([status, stdout.match(/(?<=the alias )\w+/g)]).toEqual([0, ["a5", "a6"]]);
    expect(stdout).toMatch(new RegExp(`warning ${file}:7: .*\\n.*did you mean "Zebra"`));
    expect(stdout).toMatch(new RegExp(`warning ${file}:8: .*\\n.*give a desktop ID`));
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

  /** Each finding about a file among the plugins, with its remedy on the same line. */
  async function aboutPlugins(box) {
    const { stdout } = await box.run(["doctor"]);
    const lines = stdout.replace(/\n +remedy:/g, " remedy:").split("\n");
    return lines.filter((line) => line.includes(box.path(PLUGINS)));
  }

  test.each([
    ['regex: "^p"', "move it into `query`"],
    ['regx: "^p"', "move it into `query` as `regex`"],
    ["query: (long_lived: true)", "move it to the top level"],
    ['query: (hlep: "p")', "did you mean `help`"],
    ['website: "p"', "remove it; the keys here are name, description"],
    ["query: (isolate: true)", "there is no `query.regex`"],
    ['query: (regex: "^(p )*", isolate: true)', "matches any text"],
    ['query: (isolate_with: "p|")', "`isolate_with` hides all other plugins"],
  ])("a manifest with %s", async (fields, advice) => {
    const box = new Sandbox();
    box.executablePlugin("p", "#!/bin/sh\n", fields);
    expect(await aboutPlugins(box)).toEqual([expect.stringContaining(advice)]);
  });

  test.each([
    ["p/manifest.ron", "name it plugin.ron"],
    ["p/Plugin.ron", "name it plugin.ron"],
    ["p/plugin.toml.txt", "name it plugin.toml"],
    ["p/plugin.json", "name it plugin.ron"],
    ["p/src/plugin.ron", "move it, with its program"],
    ["p.ron", "a folder of its own"],
    ["search/rules.ron.txt", "ends in .ron"],
    ["web/rules.ron", "config.ron"],
    ["good/plugin.toml", "keep either"],
  ])("%s is not read", async (file, remedy) => {
    const box = new Sandbox();
    box.executablePlugin("good", "#!/bin/sh\n");
    for (const fine of ["good/config.ron", "off/plugin.ron.disabled", "lib/helper.py"])
      box.write(`${PLUGINS}/${fine}`);
    const path = box.write(`${PLUGINS}/${file}`, "()");
    expect(await aboutPlugins(box)).toEqual([expect.stringMatching(`^warning ${path}:1: .*${remedy}`)]);
  });

  test.each([
    ['output_captures: "(a)(b)", result_name: "$CAPTURE_2"', ["did you mean `$CAPTURE2`"]],
    ['output_captures: "(a)", result_desc: "${CAPTURE2:-x}"', ["no such group (it has 1)"]],
    ['result_icon: Name("$CAPTURE1")', ["no `output_captures`"]],
    ['run_command: "echo $OUPTUT"', ["did you mean `$OUTPUT`"]],
    [`run_command: "sh -c 'for f in $Output; do echo $f; done'"`, ["`$Output`"]],
    ['run_command: "echo $HOME ${EDITOR:-vi} $KEYWORD3 $QUERY $1"', []],
  ])("the variables in %s", async (fields, advice) => {
    const box = new Sandbox();
    const rule = `(pattern: StartsWith(["a"]), action: (query_command: "echo",\n${fields}))`;
    box.write(`${PLUGINS}/search/a.ron`, `(rules: [${rule}])`);
    const expected = advice.map((text) => expect.stringMatching(`a.ron:2: .*${RegExp.escape(text)}`));
    expect(await aboutPlugins(box)).toEqual(expected);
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

describe.skipIf(lacksFuse())("doctor and a network share", () => {
  const about = async (box) =>
    (await box.run(...withShare(box, "my nas", ["doctor"]))).stdout
      .split("\n")
      .filter((line) => line.includes(`the share at ${box.home}/my nas does not answer, so`));

  test("names a dead one, also if none of our folders is on it", async () => {
    expect(await about(new Sandbox())).toEqual([expect.stringMatching(/^warning .* found in it$/)]);
  });

  test("names the folders that it hides", async () => {
    const box = new Sandbox();
    box.env.PATH += `:${box.link("tools", "my nas/bin")}`;
    expect(await about(box)).toEqual([expect.stringMatching(`found in ${box.home}/tools$`)]);
  });
});
