/** The index picks the rows that are worth matching. It must give the list that matching every row gives. */
import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { Pace } from "../../src/base/time.ts";
import { fieldTable } from "../../src/ranking/fresh-table.ts";
import { packFields } from "../../src/ranking/pack.ts";
import { rank } from "../../src/ranking/rank.ts";
import { unpackFields } from "../../src/ranking/sieve.ts";
import { APPLICATIONS } from "./applications.ts";

/** Enough copies that the sieve does not take every row for a few. */
const COPIES = 5;
const list = (text = "") => text.split(";").filter(Boolean);

function described(language) {
  const all = Array.from({ length: COPIES }, (_, copy) => APPLICATIONS.map((keys) => [keys, copy])).flat();
  return all.map(([keys, copy], at) => {
    const names = [keys[`Name[${language}]`], keys.Name]
      .filter(Boolean)
      .map((name) => (copy ? `${name} ${copy}` : name));
    const texts = {
      names,
      program: keys.Exec,
      id: `org.example.${keys.Name}`,
      genericNames: list(keys.GenericName),
      keywords: list(keys.Keywords),
      categories: list(keys.Categories),
      comments: list(keys.Comment),
      standing: (at % 5) - 2,
    };
    return {
      key: `${at}.desktop`,
      names,
      texts: () => texts,
      types: () => ({ opened: list(keys.MimeType), byDefault: [] }),
    };
  });
}

const OTHER_WORDS = `open settings notepad photoshop movies editing pictures mp4 svg wifi task org example sysmon
  zhongduan jsq dentaku kalkulyator ыеуфь стим ㄱㅅㄱ`;

test.each(["en", "ru", "zh_CN", "ja", "ko"])("the index changes no list, in %s", async (language) => {
  const rows = described(language);
  const fresh = fieldTable(rows, [language, language.slice(0, 2)]);
  const packed = unpackFields(await packFields(fresh, new Pace()));
  const shown = (fields, text) => {
    const made = rows.map(({ key, names }) => ({ key, name: names[0] }));
    const table = { fields, row: (at) => made[at], called: () => [] };
    const lists = [{ rows: [], table, order: "match", priority: 0, leads: false }];
    return rank(text, lists, 8, { hidden: new Set() }).map(({ row, score }) => `${row.name} ${score}`);
  };
  const words = `${APPLICATIONS.flatMap(Object.values).join(" ")} ${OTHER_WORDS}`.match(/[\p{L}\d]+/gu);
  const slips = [
    (word) => word,
    (word) => `${word}s`,
    (word, at) => word.slice(0, at + 1),
    (word, at) => word.slice(at),
    (word, at) => word.slice(0, at) + word.slice(at + 1),
    (word, at) => word.slice(0, at) + word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2),
    (word, at) => `${word.slice(0, at)} ${word.slice(at)}`,
  ];
  const word = fc
    .tuple(fc.constantFrom(...new Set(words)), fc.constantFrom(...slips), fc.nat())
    .map(([text, slip, at]) => slip(text, at % text.length));
  const text = fc.array(word, { minLength: 1, maxLength: 2 }).map((each) => each.join(" "));
  const isSame = (typed) => expect(shown(packed, typed)).toEqual(shown(fresh, typed));
  await fc.assert(fc.property(text, isSame), { seed: 20261221, numRuns: 150 });
});
