import { describe, expect, test } from "bun:test";
import { eventually, isAlive, lacks, Sandbox } from "../support/sandbox.ts";

const first = async (text, env) => (await new Sandbox(env).search(text))[0];

test.each([
  ["1.1+2.2", "3.3"],
  ["(1+1)*4", "8"],
  [".1+1", "1.1"],
  ["-3+1", "-2"],
  ["3 x 4", "12"],
  ["3x4", "12"],
  ["20% of 150", "30"],
  ["150+10%", "165"],
  ["200-10%-10%", "162"],
  ["(100+50%)*2", "300"],
  ["10%+5%", "15%"],
  ["5 km in mi", "≈ 3.1068559612 mi"],
  ["100 F to C", "≈ 37.7777777778 °C"],
  ["100 c to f", "212 °F"],
  ["255 to hex", "ff"],
  ["0x10+1", "0x11"],
  ["sqrt(16)", "4"],
  ["5!", "120"],
  ["1+(2*(3+(4*(5+(6*(7+8))))))", "767"],
  ["80*15%", "12"],
  ["15% * 80", "12"],
  ["80/20%", "400"],
  ["10 % 3", "1"],
  ["2*7 % 4", "2"],
  ["3 X 4", "12"],
  ["12 in to cm", "30.48 cm"],
  ["12in in cm", "30.48 cm"],
  ["2.54 cm to in", "1 inch"],
  ["1 gb to mb", "1000 MB"],
  ["sqrt(10,000)", "100"],
  ["=1 << 10", "1024"],
  ["=0x1d4 to decimal", "468"],
  ["=2^64", "18446744073709551616"],
  ["1+1=", "2"],
  ["1,5+2", "3.5"],
  ["1,000+1", "1001"],
  ["1 000 * 2", "2000"],
  ["=1/7000000000000", "≈ 0.0000000000001428571429"],
])("%s is %s, and comes first", async (text, name) => {
  const box = new Sandbox();
  box.app("a", text);
  expect((await box.search(text))[0]).toMatchObject({
    name,
    description: "",
    category_icon: { Name: "x-office-spreadsheet" },
  });
});

test.each([
  "1pass",
  "0ad",
  "7",
  "2048",
  "7-zip",
  "0 a.d.",
  "5 km",
  "-3",
  "1+",
  "2024-01-01",
  "3d",
  "0x10",
  "1,2,3+1",
])("%s is no calculation", async (text) => {
  const box = new Sandbox();
  box.app("a", text);
  expect(await box.names(text)).toEqual([text]);
});

test.each([
  [{ LANG: "de_DE.UTF-8" }, "1,1+1,1", "2,2"],
  [{ LANG: "fr_FR" }, "0.5*3", "1,5"],
  [{ LANG: "de_DE" }, "1.000,5+1,000", "1001,5"],
  [{ LANG: "de_DE" }, "1.200 + 1.300,50", "2500,5"],
  [{ LC_NUMERIC: "ru_RU.UTF-8" }, "1/4", "0,25"],
  [{ LANG: "de_CH.UTF-8" }, "1/4", "0.25"],
  [{ LANG: "de_DE", LC_ALL: "C" }, "1/4", "0.25"],
])("with %j, %s is %s", async (env, text, name) => expect((await first(text, env)).name).toBe(name));

test.each([
  ["=1+", /something must follow \+/],
  ["=(1+2", /closing \) is missing/],
  ["=1/0", /Division by zero/],
  ["=foo", /Unknown identifier 'foo'/],
  ["=1,2,3", /commas/],
  ["=x+1=3", /Install qalc/],
  ["=123456789!", /too long/],
  ["=1e999999999", /too long|too large/],
  ["=1<<4000000000", /too long/],
  [`=${"2.5\\x.".repeat(50)}1`, /cannot be defined/],
  ["=1<<9^9", /too long/],
  ["=d3000+d3000", /too long/],
  [`=${"(".repeat(2000)}1${")".repeat(2000)}`, /too long/],
  [`=${"(2 ".repeat(30)}1${")".repeat(30)}`, /nested/],
  [`=${"1+".repeat(2000)}1`, /the limit is 400/],
])("%s shows why, and the next sum works", async (text, why) => {
  const service = new Sandbox().start();
  expect((await service.search(text, (rows) => rows.length > 0))[0].name).toMatch(why);
  expect(await service.names("=1+1")).toEqual(["2"]);
});

test.each([
  ["1/3", "= 0.3333333333", " * 3", "0.9999999999"],
  ["255 to hex", "= 0xff", " + 1 to decimal", "256"],
  ["1 km in m", "= 1000 m", " * 2", "2000 m"],
])("the result of %s can be calculated on", async (text, Fill, more, name) => {
  const service = new Sandbox().start();
  expect(await service.pick(text)).toEqual({ Fill });
  expect(await service.ask({ Complete: 0 })).toEqual({ Fill });
  expect(await service.names(Fill + more)).toEqual([name]);
});

describe("copying", () => {
  test.each([
    [{ WAYLAND_DISPLAY: "none", DISPLAY: ":none" }, "wl-copy", "xclip"],
    [{ DISPLAY: ":none" }, "xclip", "wl-copy"],
    [{ DISPLAY: ":none" }, "xsel", "wl-copy"],
  ])("with %j it uses %s", async (env, tool, other) => {
    const box = new Sandbox(env);
    box.stub(other);
    const copied = box.clipboard(tool);
    const service = box.start();
    await service.search("2/3");
    expect(await service.choose(0, "Copy result")).toBe("Close");
    expect(await copied()).toBe("0.6666666667");
  });

  test("with no tool, the user sees what to install", async () => {
    const service = new Sandbox({ DISPLAY: ":none" }).start();
    await service.search("1+1");
    expect((await service.choose(0, "Copy result")).Update[0].name).toBe(
      "To copy this, install xclip or xsel",
    );
  });
});

describe.skipIf(lacks("qalc"))("with the real qalc", () => {
  test.each(
    [
      ["=x^2=4", /^x = 2 or x = -2$/],
      ["=2x+1=4", /^x = 1,5$/, "de_DE"],
      ["=5 USD to EUR", /^≈ €\d\.\d+$/],
      ["=2024-01-01 + 3 days", /^2024-01-04$/],
      ['=command("touch x")', /"command" is not offered/],
      ["=10 usd in eur", /^≈ €\d+\.\d+$/],
      ["=max(1,2)", /^2$/],
      ["=foo", /"foo" is not a valid/],
      ["=1+", /Unfinished/],
    ].map(([text, name, LANG = "en_US"]) => [text, name, LANG]),
  )("%s", async (text, name, LANG) => {
    const box = new Sandbox({ LANG });
    box.allow("qalc");
    expect((await box.names(text))[0]).toMatch(name);
  });
});

test("a newer query ends qalc, which is never asked about a bare sum", async () => {
  const box = new Sandbox();
  box.stub("qalc", "echo $$ > ~/pid; exec sleep 100");
  const service = box.start();
  await service.search("5 usd to eur");
  service.send({ Search: "=x=1" });
  const pid = await eventually(() => Number(box.read("pid")) || false);
  await service.search("=1+1");
  await eventually(() => !isAlive(pid), 2000);
  expect(box.calls("qalc")).toHaveLength(1);
});
