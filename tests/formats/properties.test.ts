/** Seeded property tests. */
import { describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import { fillCommand } from "../../src/formats/command-template.ts";
import { asList, asString, parseDesktopEntry, tidyLines } from "../../src/formats/desktop-entry.ts";
import { expandExec, programName } from "../../src/formats/exec-line.ts";
import { parseCatalogue } from "../../src/formats/gettext.ts";
import { parseRon } from "../../src/formats/ron.ts";
import { ronString } from "../../src/formats/ron-string.ts";
import { quoteWord, splitTypedWords, splitWords } from "../../src/formats/shell-words.ts";
import { SourceError } from "../../src/formats/source-error.ts";
import { decodeEvent, encodeRequest } from "../../src/formats/wayland-wire.ts";
import { encodeLine, LineSplitter } from "../../src/protocol/lines.ts";

fc.configureGlobal({ seed: 20261220, numRuns: 500 });

const madeOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 30 });
const anyText = fc.string({ unit: "binary" });
const shellText = fc
  .oneof(madeOf(..."'\"\\$`;&|*(){} \n-é", "$OUTPUT", "${QUERY}"), anyText)
  .filter((text) => !text.includes("\0"));
const holds = (...property) => fc.assert(fc.property(...property));

/** Runs `parse`, which may fail only with an error of which `isLocated` holds. */
function parsesOrLocates(parse, isLocated) {
  try {
    parse();
    return true;
  } catch (error) {
    return isLocated(error);
  }
}

describe("parsers give a value or a located error", () => {
  test("RON", () => {
    const ronLike = madeOf(
      ..."()[]{},:\"'\\# \n-1.",
      "a",
      "r#",
      "Some",
      "/*",
      "*/",
      "//",
      "\\u{",
      "#![",
      "0x",
    );
    holds(fc.oneof(ronLike, anyText), (text) =>
      parsesOrLocates(
        () => parseRon(text),
        (error) => error instanceof SourceError && error.line <= text.split("\n").length && error.column >= 1,
      ),
    );
    holds(anyText, (text) => expect(parseRon(`(a: ${ronString(text)})`).value).toEqual({ a: text }));
  });

  test("RON as people write it", () => {
    const text = String.raw`#![enable(implicit_some)] /* a /* nested */ one */ Config(
      a: Some("\u{e9}\n\"") // the comma is missing
      r#b: r#"raw "\s"#, c: [None, -0x10, 1_000.5,], d: Name("x"), e: High, f: {"k": (1, 'c')}, g: (),
    )`;
    expect(parseRon(text).value).toEqual({
      a: 'é\n"',
      b: String.raw`raw "\s`,
      c: [null, -16, 1000.5],
      d: { Name: "x" },
      e: "High",
      f: { k: [1, "c"] },
      g: {},
    });
  });

  test.each([
    ["[1u8, -2i64, 0xffu16, 1.5f32, 1e1_0, -inf]", [1, -2, 255, 1.5, 1e10, Number.NEGATIVE_INFINITY]],
    [`[b"a", br#"b"#, b'c', "\\xc3\\xa9", "\\xe9"]`, ["a", "b", "c", "é", "é"]],
    ['[r#High, r#Name("x"), r#true, info, b]', ["High", { Name: "x" }, "true", "info", "b"]],
    ["(größe: 1, r#a-b.c: 2, b: 3)", { größe: 1, "a-b.c": 2, b: 3 }],
  ])("RON's rarer spellings: %s", (text, value) => expect(parseRon(text).value).toEqual(value));

  test.each([
    ["it's Bob's", ["it's", "Bob's"]],
    [`the dogs' 5" nail`, ["the", "dogs'", '5"', "nail"]],
    [`"l'été dernier" 'it's here' ''`, ["l'été dernier", "it's here", ""]],
    [`name='a b' c\\ d 'still open`, ["name=a b", "c d", "still open"]],
  ])("typed words: %s", (text, words) => expect(splitTypedWords(text)).toEqual(words));

  test("desktop entries", () => {
    const parse = (text) => parseDesktopEntry(tidyLines(Buffer.from(text), ["de"]).toString());
    holds(
      fc.oneof(
        madeOf(...'[]=\n\\; %"', "Exec", "[de]", "[Desktop Entry]\n", "env ", "flatpak run "),
        anyText,
      ),
      (text) => {
        for (const raw of [
          text,
          ...[...parse(text).values()].flatMap((group) => group.keys().map((key) => group.get(key))),
        ]) {
          const words = [
            ...asList(raw),
            programName(raw),
            ...expandExec(asString(raw), { name: "n", icon: "i", path: "p" }),
          ];
          expect(words.every((word) => typeof word === "string")).toBe(true);
        }
      },
    );
  });

  test("gettext", () => {
    const words = fc
      .array(fc.oneof(fc.nat(60), fc.nat(0xffffffff)))
      .map((rest) => Buffer.from(Uint32Array.of(0x950412de, ...rest).buffer));
    holds(
      fc.oneof(
        words,
        fc.uint8Array().map((bytes) => Buffer.from(bytes)),
      ),
      fc.string(),
      (bytes, original) =>
        parsesOrLocates(
          () => parseCatalogue(bytes)(original),
          (error) => /at byte \d+$/.test(error.message),
        ),
    );
  });

  test("shell words", () => {
    holds(fc.oneof(shellText, anyText), (text) => Array.isArray(splitWords(text)));
    holds(fc.array(shellText), (words) => expect(splitWords(words.map(quoteWord).join(" "))).toEqual(words));
  });

  test("Wayland", () => {
    const framed = fc
      .array(fc.oneof(fc.nat(12), fc.nat(0xffffffff)), { maxLength: 8 })
      .map((values) => encodeRequest(1, 0, values));
    holds(
      fc.oneof(
        framed,
        fc.uint8Array().map((bytes) => Buffer.from(bytes)),
      ),
      fc.array(fc.constantFrom("uint", "string", "uints")),
      (bytes, reads) =>
        parsesOrLocates(
          () => reads.map((read) => decodeEvent(bytes)?.[read]()),
          (error) => /at byte \d+$/.test(error.message),
        ),
    );
    holds(anyText, fc.nat(), (text, number) => {
      const event = decodeEvent(encodeRequest(7, 3, [text, number]));
      expect([event.object, event.opcode, event.string(), event.uint()]).toEqual([7, 3, text, number]);
    });
  });
});

test("line framing does not depend on where chunks break", () => {
  const bytes = fc.array(
    fc.constantFrom(10, 13, 97, 0xc3, 0xa9, 0xef, 0xbb, 0xbf, 0xf0, 0x9f, 0x9a, 0x80, 0xff),
    { maxLength: 60, size: "max" },
  );
  holds(bytes, fc.array(fc.nat(60)), (all, cuts) => {
    const linesWith = (edges) => {
      const splitter = new LineSplitter(12);
      const chunks = edges.map((edge, at) => Uint8Array.from(all.slice(edge, edges[at + 1])));
      return [...chunks.flatMap((chunk) => [...splitter.push(chunk)]), ...splitter.end()];
    };
    expect(linesWith([0, ...cuts.toSorted((a, b) => a - b)])).toEqual(linesWith([0]));
  });
});

test("an encoded line is one line, and holds no half surrogate pair", () => {
  holds(madeOf("\ud83d", "\ude80", "\\ud83d", "\n", "a"), (text) => {
    const line = encodeLine({ Fill: text });
    expect([line.indexOf("\n"), JSON.parse(line).Fill]).toEqual([line.length - 1, text.toWellFormed()]);
  });
});

test("a template value arrives as one unchanged argument, also through a real shell", () => {
  const value = shellText.filter((text) => text !== "");
  holds(
    value,
    fc.constantFrom("$OUTPUT", "'$OUTPUT'", '"${OUTPUT}"', "${QUERY:-$OUTPUT}"),
    (OUTPUT, word) => {
      expect(fillCommand(`run ${word} end`, { OUTPUT }).argv).toEqual(["run", OUTPUT, "end"]);
    },
  );
  const throughShell = fc.property(
    value,
    fc.constantFrom("$OUTPUT", "'$OUTPUT'", '"$OUTPUT"'),
    (OUTPUT, word) => {
      const { argv, env } = fillCommand(`/bin/sh -c ${quoteWord(`printf '<%s>' ${word}`)}`, { OUTPUT });
      expect(Bun.spawnSync(argv, { env }).stdout.toString()).toBe(`<${OUTPUT}>`);
    },
  );
  fc.assert(throughShell, { numRuns: 150 });
});
