import { describe, expect, test } from "bun:test";
import { eventually, isAlive, lacks, Sandbox } from "../../support/sandbox.ts";
import { calculator } from "./judge.ts";

const WARNING = { Name: "dialog-warning" };

test("without qalc, the row says when installing it would help", async () => {
  const ask = calculator();
  for (const text of ["=∫4x", "=(x+2)^2", "=x+1=3", "=gamma(3)", "=sqrt(-9)+1"])
    expect(await ask(text)).toMatchObject([{ description: expect.stringContaining("Install qalc") }]);
  for (const text of ["=1+", "=1/0", "=2 m + 1 kg"])
    expect((await ask(text))[0].description).not.toContain("qalc");
});

describe.skipIf(lacks("qalc"))("with the real qalc", () => {
  const withQalc = (LANG = "en_US") => calculator({ LANG }, { qalc: true });

  test.each([
    [
      "equations",
      "en_US",
      {
        "x^2=4": "x = 2 or x = -2",
        "3x = 150 + 10%": "x = 55",
        "log(x)=2": "x = 100",
        "solve 3a+1=7": "a = 2",
        "4n+1=9": "n = 2",
        "x=2+4": "x = 6",
        "x * 2 m = 8 m": "x = 4",
      },
    ],
    [
      "polynomials",
      "en_US",
      {
        "(3x+1)^2": "9x^2 + 6x + 1",
        "(t+3)^2": "t^2 + 6t + 9",
        "(2y+3)^2": "4y^2 + 12y + 9",
        "x(x-2)": "x^2 - 2x",
        "(a+b)(a-b)": "a^2 - b^2",
        "factor x^2-9": "(x - 3)(x + 3)",
      },
    ],
    [
      "calculus",
      "en_US",
      {
        "∫6x": "3x^2 + C",
        "∫t^2 dt": "t^3 / 3 + C",
        "integrate(3cosx)": "3 × sin(x) + C",
        "integrate(4x, x)": "2x^2 + C",
        "integrate(x^2, x, 0, 3)": "9",
        "integrate(2x+1) from 1 to 4": "18",
        "derivative of x^3+x": "3x^2 + 1",
        "diff(logx)": "1 / (ln(10) × x)",
        "sum(n^2, n, 1, 4)": "30",
      },
    ],
    [
      "its own numbers, functions and units",
      "en_US",
      {
        "gamma(5) + log(100)": "26",
        "(2+i)*(1-3i)": "5 - 5i",
        "sqrt(-9)+1": "1 + 3i",
        "1,000*i": "1000i",
        "[1,2;3,4]*3": "[3  6; 9  12]",
        "2 Sv in mSv": "2000 mSv",
        "gamma(3) * 2700 s": "1 h + 30 min",
        "3 score + 1": "61",
        "factor 2^64+1": "274177 × 67280421310721",
      },
    ],
    [
      "a decimal comma",
      "de_DE",
      { "2x+1=4": "x = 1,5", "x + 1.000,5 = 0": "x = -1000,5", "∫0,5x": "0,25x^2 + C" },
    ],
  ])("%s", async (_kind, LANG, results) => {
    const ask = withQalc(LANG);
    const found = {};
    for (const text of Object.keys(results)) found[text] = (await ask(`=${text}`))[0].name;
    expect(found).toEqual(results);
  });

  test("what it leaves uncalculated, misreads or would guess at is no answer", async () => {
    const ask = withQalc();
    for (const [text, why] of [
      ["=x^2+1=0", /no real solution/],
      ["=gamma(0)", /no value/],
      ["=integrate(x^x)", /no value/],
      ["=x^x+sin(x)=3", /no value/],
      ["=foo(2)", /"foo" is not a valid/],
      ["=meter(2)", /^Not understood: meter$/],
      ["=2 katal to kg", /^Cannot convert that to kg$/],
      ["=round(gamma(0.5), 2)", /cannot be used/],
      ["=1+", /Unfinished/],
      ["=i + 2 3", /operator is missing/],
      ["=sqrt9+7)", /out of place/],
      ["=∫1/2x", /^Ambiguous/],
      ["=∫sinx^2", /^Ambiguous/],
      ["=5 mw to Sv", /^Ambiguous/],
    ])
      expect(await ask(text)).toMatchObject([{ name: expect.stringMatching(why), icon: WARNING }]);
  });

  test("a slip that it reads as a unit or an unknown is no answer, and the row shows its reading", async () => {
    const ask = withQalc();
    for (const [text, reading] of [
      ["=14*3z", "14 × (3 × z)"],
      ["=7+2u", "7 + (2 AtomicMassUnits)"],
      ["=7*2u", "7 × (2 AtomicMassUnits)"],
      ["=pin", "picoinch"],
      ["=8+1q", "8 + 1"],
    ])
      expect(await ask(text)).toMatchObject([{ description: `qalc read it as ${reading}`, icon: WARNING }]);
  });

  test("its row says whose it is, and the user's own qalc settings change nothing", async () => {
    const box = new Sandbox();
    box.allow("qalc");
    const settings =
      "[General]\nversion=4.5.1\n[Mode]\nangle_unit=2\nnumber_base=16\nnumber_base_expression=16\n";
    box.write(".config/qalculate/qalc.cfg", settings);
    const rows = await box.start().search("=gamma(5) + 10 + cos(pi)", (found) => found.length > 0);
    expect(rows).toMatchObject([
      { name: "33" },
      { description: "gamma(5) + 10 + cos(pi) · calculated by qalc" },
    ]);
    expect(box.read(".config/qalculate/qalc.cfg")).toBe(settings);
  });
});

test("a newer query ends qalc, which is asked only after = and only for what we lack", async () => {
  const box = new Sandbox();
  box.stub("qalc", "echo $$ > ~/pid; exec sleep 100");
  const service = box.start();
  for (const text of ["2x+1=4", "=5 m + 3 kg", "=1+", "=2+*3", "=6/2(1+2)", "=max(1,2)"])
    await service.search(text);
  service.send({ Search: "=x=1" });
  const pid = await eventually(() => Number(box.read("pid")) || false);
  await service.search("=1+1");
  await eventually(() => !isAlive(pid), 2000);
  // The service asks for the same text again if it finds meanwhile that files have changed.
  expect([...new Set(box.calls("qalc").map((args) => args.at(-1)))]).toEqual(["(x) = (1)"]);
});

test("qalc is never given a function that acts, however it is spelt", async () => {
  const box = new Sandbox();
  box.stub("qalc");
  const service = box.start();
  for (const text of ["=command(1)", "=Com_mand(a)", "=i + ex port(1, a)", "=function(char(99))", "=a := 1"])
    expect((await service.search(text, (rows) => rows.length > 0))[0].name).toMatch(/^".+" is not offered/);
  expect(box.calls("qalc")).toEqual([]);
});
