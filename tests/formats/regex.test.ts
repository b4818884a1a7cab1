/** Regexes mean what they mean to Rust's `regex` crate. */
import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { compileRegex, compileSplitter } from "../../src/formats/regex.ts";
import { Sandbox } from "../support/sandbox.ts";

test.each([
  ["^café\\b", "café x", ["café"]],
  ["^caf\\b", "café", undefined],
  ["\\bпоиск\\b", "мой поиск", ["поиск"]],
  ["(?-u:\\b)é", "aé", ["é"]],
  ["\\<b\\w*\\b{end}", "ab bü.", ["bü"]],
  ["[a-z&&[^x]]+", "xabx", ["ab"]],
  ["[\\w--\\d]+", "1añ٣", ["añ"]],
  ["[a-c~~b-d]+", "badc", ["ad"]],
  ["[]a-]+", "x]-a", ["]-a"]],
  ["[^\\W\\d]+", "1é2", ["é"]],
  ["[[:^alpha:][x]]+", "a1x", ["1x"]],
  ["\\u{e9}\\u00e9\\xe9\\U0001F680.", "ééé🚀🚀", ["ééé🚀🚀"]],
  ["(?x) ^ a \\  b # a comment\n [ c d ] +", "a bcd e", ["a bcd"]],
  ["(?u)\\w\\s\\d", "é\u00a0٣", ["é\u00a0٣"]],
  ["\\p{Letter}\\pL\\p{greek}\\p{sc=Han}\\P{Lu}\\p{Script!=Latin}", "aéλ字a1", ["aéλ字a1"]],
  ["(?i)é[^k]", "ÉK Éx", ["Éx"]],
  ["a(?i:b)c", "aBC aBc", ["aBc"]],
  ["(?P<a>x)?(?<b>y+?)(y{2,})", "yyyy", ["yyyy", "", "y", "yyy"]],
  ["(?U)a+", "aaa", ["a"]],
  ["a|ab", "ab", ["a"]],
  ["(?m)^b$", "a\nb\nc", ["b"]],
  ["a$", "a\n", undefined],
  ["(?mR)^b.*$", "a\r\nbc\r\n", ["bc"]],
])("%j on %j", (pattern, text, groups) => expect(compileRegex(pattern)(text)).toEqual(groups));

test.each([
  ["(a", '"(" is never closed'],
  ["a)", "closes nothing, at character 2"],
  ["[a", '"[" is never closed'],
  ["*a", "nothing to repeat"],
  ["[z-a]", "range"],
  ["a{3,1}", "backwards"],
  ["(?=a)", "look-ahead"],
  ["(a)\\1", "back-references"],
  ["\\q", "no escape \\q"],
  ["\\p{Klingon}", 'no Unicode property "Klingon"'],
  ["((){999}){999}", "parts"],
  ["(".repeat(9999), "nested deeper"],
])("%#: a mistake is named", (pattern, cause) => expect(() => compileRegex(pattern)).toThrow(cause));

test("splitting keeps empty parts", () => {
  expect(compileSplitter("^=|,")("=a,,b")).toEqual(["", "a", "", "b"]);
  expect(compileSplitter(" *")("a 🚀")).toEqual(["", "a", "🚀", ""]);
});

test("patterns that make a backtracking engine hang come to an end", () => {
  for (const pattern of ["^(a+)+$", "(a|aa)*b", "(.*){30}b", "(\\w+\\s?)*\\b$"])
    expect(compileRegex(pattern)(`${"a".repeat(16_000)}!`)).toBeUndefined();
});

test("where the two syntaxes agree, the match is the native engine's", () => {
  const { pattern } = fc.letrec((tie) => ({
    letter: fc.constantFrom("a", "b", ".", "\\w", "\\s", "[^a]"),
    piece: fc.oneof(
      fc.tuple(tie("letter"), fc.constantFrom("", "*", "+?", "?", "{2}", "{1,2}")).map((it) => it.join("")),
      fc.constantFrom("^", "$", "\\b", "|"),
      tie("pattern").map((inner) => `(${inner})`),
    ),
    pattern: fc.array(tie("piece"), { maxLength: 3 }).map((pieces) => pieces.join("")),
  }));
  fc.assert(
    fc.property(pattern, fc.string({ unit: fc.constantFrom(..."ab ") }), (source, text) => {
      const expected = new RegExp(source).exec(text)?.map((group) => group ?? "");
      expect(compileRegex(source)(text)).toEqual(expected);
    }),
    { seed: 20261220, numRuns: 1000 },
  );
});

test("the binary knows Unicode's properties", async () => {
  const box = new Sandbox();
  const query =
    'query: (regex: r"(?xi) ^ \\p{Cyrillic}+ \\b \\s", isolate: true, priority: r#High), size: 1u8';
  box.plugin("p", 'def Search(q): send(row(0, "asked"), "Finished")', query);
  expect([await box.names("Поиск qq"), await box.names("poisk qq")]).toEqual([["asked"], []]);
});
