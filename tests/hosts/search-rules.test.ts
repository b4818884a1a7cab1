/** Rules in `search/*.ron`. */
import { describe, expect, test } from "bun:test";
import { rule, VALUES } from "../support/extensions.ts";
import { some } from "../support/process-plugin.ts";
import { eventually, isAlive, names, Sandbox } from "../support/sandbox.ts";

describe("search rules", () => {
  describe.each(VALUES)("%s stays text", (value) => {
    test.each([
      ["record $V '$V' \"$V\" <${V}> ${NOTHING:-$V} $NOTHING ''", (v) => [v, v, v, `<${v}>`, v, ""]],
      [`sh -c 'record "$V" $V "<\${V}>" "$(printf %s $V)" $KEYWORD9'`, (v) => [v, v, `<${v}>`, v]],
      [`env bash -ec "record '$V' '<$V>'"`, (v) => [v, `<${v}>`]],
      [`sh -c "sh -c 'record \\"$V\\"'"`, (v) => [v]],
      [`sh -c 'record "$1"' sh $V`, (v) => [v]],
      ["sh -c 'record ${V#nothing} \"`printf %s $V`\"'", (v) => [v, v]],
      ["sh ~/../bin/record -c $V", (v) => ["-c", v]],
    ])("in %s", async (template, expected) => {
      const box = new Sandbox();
      box.stub("record", 'printf "%s\\n" "$LINE"');
      const using = (name) => template.replace(/\$(\{?)V\b/g, `$$$1${name}`);
      rule(box, {
        query_command: using("QUERY"),
        output_captures: "^(.*)$",
        result_name: "$OUTPUT",
        result_desc: "$CAPTURE1",
        result_icon: "$QUERY",
        run_command: using("OUTPUT"),
      });
      const service = box.start([], { env: { LINE: value } });
      expect(await service.search(`k ${value}`, some)).toMatchObject([
        { name: value, description: value, icon: { Name: value } },
      ]);
      expect(await service.ask({ Activate: 0 })).toBe("Close");
      expect([await box.called("record", 0), await box.called("record", 1)]).toEqual([
        expected(value),
        expected(value),
      ]);
      expect(box.has("x")).toBe(false);
    });
  });

  test("words, captures, defaults and the environment", async () => {
    const box = new Sandbox();
    rule(box, {
      query_command: "printf '%s\\n' $KEYWORD0/ a/$KEYWORD1 skipped /$KEYWORD2",
      output_captures: "^(.*)/(.*)$",
      result_name: "[$CAPTURE2]",
      result_desc: "${CAPTURE1:-in $LANG}",
    });
    expect(
      (await box.search('k "two words" \'still open')).map(
        ({ name, description }) => `${name} ${description}`,
      ),
    ).toEqual(["[] k", "[two words] a", "[still open] in en_US.UTF-8"]);
  });

  test("an apostrophe is text, and ? shows the rule's name", async () => {
    const box = new Sandbox();
    const head = 'name: "Echo", description: "Says it again", pattern: StartsWithKeyword(["k"])';
    rule(box, { query_command: "echo <$KEYWORD1> <$KEYWORD2>" }, head);
    expect((await box.names("k it's here"))[0]).toBe("<it's> <here>");
    expect((await box.search("?"))[0]).toMatchObject({
      name: "Echo",
      description: expect.stringContaining("Says it again"),
    });
  });

  test("a plain prefix, split by a regex", async () => {
    const box = new Sandbox();
    rule(
      box,
      { query_command: "echo <$KEYWORD0> <$KEYWORD1>" },
      'pattern: StartsWith(["="]), split: Regex("^=")',
    );
    expect(await box.names("=1 + 1")).toEqual(["<> <1 + 1>"]);
  });

  test("the keyword alone goes below applications that start with it", async () => {
    const box = new Sandbox();
    box.app("a", "Krita");
    box.app("b", "Old Kite");
    rule(box, { query_command: "printf 'z\\na\\n'" });
    const service = box.start();
    await eventually(async () => expect(await service.names("k")).toEqual(["Krita", "z", "a", "Old Kite"]));
    expect((await box.names("k ")).slice(0, 3)).toEqual(["z", "a", "Krita"]);
    expect(await box.names("kr")).toEqual(["Krita"]);
  });

  test("conditions, and the first rule of an id wins", async () => {
    const box = new Sandbox();
    const head = (condition) =>
      `id: "same", pattern: StartsWithKeyword(["k"]), conditions: [Exists("${condition}")]`;
    rule(box, { query_command: "echo first" }, head("zebra"), "a");
    rule(box, { query_command: "echo second" }, head("~/.local"), "b");
    expect(await box.names("k qq")).toEqual(["second"]);
    box.stub("zebra");
    expect(await box.names("k qq")).toEqual(["first"]);
  });

  test("output is read as it comes, and the command ends at the row limit or after 3 s", async () => {
    const box = new Sandbox();
    rule(box, { query_command: "sh -c 'echo $$ > pid; seq $KEYWORD1; exec sleep 100'" });
    const service = box.start();
    for (const [lines, shown] of [
      [2, 2],
      [100, 8],
    ]) {
      expect(await service.search(`k ${lines}`, (rows) => rows.length === shown)).toHaveLength(shown);
      await eventually(() => !isAlive(Number(box.read("pid"))), lines > shown ? 2000 : 6000);
    }
  });

  test("a command that cannot run, or fails with a message, says so", async () => {
    const box = new Sandbox();
    rule(box, { query_command: "$KEYWORD1 -q zebra $KEYWORD2" });
    expect((await box.search("k nothing"))[0].description).toBe("cannot start nothing: it is not installed");
    expect((await box.search("k grep /missing"))[0].description).toContain("/missing");
    expect(names(await box.search("k grep /dev/null"))).toEqual([]);
  });
});
