import { describe, expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";
import { calculator } from "./judge.ts";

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
  ["5 km in mi", "3.10685596119 mi"],
  ["100 F to C", "37.7777777778 °C"],
  ["100 c to f", "212 °F"],
  ["255 to hex", "ff"],
  ["0x10+1", "17"],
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
  ["2.54 cm to in", "1 in"],
  ["1 gb to mb", "1000 MB"],
  ["sqrt(10,000)", "100"],
  ["=1 << 10", "1024"],
  ["=0x1d4 to decimal", "468"],
  ["=2^64", "18446744073709551616"],
  ["1+1=", "2"],
  ["1,5+2", "3.5"],
  ["1,000+1", "1001"],
  ["1 000 * 2", "2000"],
  ["=1/7000000000000", "1.42857142857e-13"],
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

test("a refusal says why, and the next sum works", async () => {
  const ask = calculator();
  for (const [text, why] of [
    ["=1+", /something must follow \+/],
    ["=1)+2", /A \) is out of place/],
    ["=1/0", /Division by zero/],
    ["=foo", /^Not understood: foo$/],
    ["=5 km to parsnips", /^Not understood: parsnips$/],
    ["=2 + 3 @", /^Not understood: @$/],
    ["=gamma(5)", /^Not understood: gamma$/],
    ["=constructor(1)", /^Not understood: constructor$/],
    ["=1,2,3", /commas/],
    ["=x+1=3", /need qalc/],
    ["=5 m + 3 kg", /^Cannot add m and kg$/],
    ["=2026-02-30 + 1 day", /no day 30 in month 2/],
    ["=123456789!", /too large/],
    ["=1e999999999", /too large/],
    ["=9^9^9^9", /too large/],
    ["=0.5^9^9", /too close to zero/],
    ["=1<<4000000000", /too large/],
    ["=(2^5000+1)-2^5000", /more digits/],
    ["=today + 1e30 days", /too long a time/],
    [`=${"(".repeat(2000)}1`, /the limit is 1000 characters/],
    [`=${"(2 ".repeat(60)}1`, /nested too deeply/],
    [`=${"1+".repeat(300)}1`, /the limit is 400/],
  ]) {
    expect(await ask(text)).toMatchObject([
      { name: expect.stringMatching(why), icon: { Name: "dialog-warning" } },
    ]);
  }
  expect((await ask("=1+1"))[0].name).toBe("2");
});

test("a text with two readings says so even without =, and says how to write each", async () => {
  expect(await calculator({ LANG: "de_DE" })("3.141*2")).toMatchObject([
    { name: "Ambiguous: 3.141 can be read two ways", description: "Write 3141 or 3,141" },
  ]);
});

test("the second row says how the text was read, and what is rounded or assumed", async () => {
  const ask = calculator();
  for (const [text, name, description] of [
    ["1+2*3", "Copy 7", "1 + (2 × 3)"],
    ["-2^2", "Copy -4", "-(2^2)"],
    ["2/3", "Copy 0.666666666667", "2 / 3 · rounded"],
    ["sqrt(2)^2", "Copy 2", "sqrt(2)^2"],
    ["sin 30", "Copy -0.988031624093", "sin(30) · rounded · angles in radians"],
    ["100 mbps to mb/s", "Copy 12.5 MB/s", "100 Mbps in MB/s"],
    ["3 cups to ml", "Copy 709.7647095 mL", "3 cups in mL · US cup"],
    ["$10/3", "Copy $3.33", "10 USD / 3 · rounded"],
    ["3/4/2026 + 1 day", "Copy 2026-03-05", "2026-03-04 + 1 day · Thursday"],
    [
      "2026-07-01 9am EST to UTC",
      "Copy 2026-07-01 2:00 PM",
      "2026-07-01 9:00 AM EST in UTC · Wednesday, UTC+00:00 · EST is UTC-05:00, but America/New_York is then on UTC-04:00",
    ],
  ]) {
    expect((await ask(text))[1]).toMatchObject({ name, description });
  }
});

test("dates and times count from the user's today, in the user's zone", async () => {
  const TZ = "Pacific/Kiritimati";
  const ask = calculator({ TZ });
  const expected = () => {
    const today = Temporal.Now.plainDateISO(TZ);
    const eve = today.with({ month: 12, day: 31 });
    return [today.add({ days: 3 }), today.subtract({ weeks: 2 }), today.until(eve).days, "05:00"].map(String);
  };
  // Midnight may pass in between.
  const before = expected();
  const names = [];
  for (const text of ["today + 3 days", "2 weeks ago", "days until dec 31", "15:00 UTC"])
    names.push((await ask(text))[0].name.replace(/ days?$/, ""));
  expect([before, expected()]).toContainEqual(names);
});

test.each([
  ["1/3", "= 0.333333333333", " * 3", "0.999999999999"],
  ["255 to hex", "= 0xff", " + 1 to decimal", "256"],
  ["1 km in m", "= 1000 m", " * 2", "2000 m"],
  ["255 to base 7", "= 7#513", " + 1", "256"],
  ["$5*3", "= $15", " - 10%", "$13.50"],
  ["10 km / 2 h", "= 5 km/h", " * 3 h", "15 km"],
  ["2 m * 3 m", "= 6 m²", " / 2 m", "3 m"],
  ["72 in to ft+in", "= 6 ft", " + 6 in", "6.5 ft"],
  ["2026-03-01 15:00 UTC to Tokyo", "= 2026-03-02 00:00 Asia/Tokyo", " to UTC", "2026-03-01 15:00"],
])("the result of %s can be calculated on", async (text, Fill, more, name) => {
  const service = new Sandbox().start();
  expect(await service.pick(text)).toEqual({ Fill });
  expect(await service.ask({ Complete: 0 })).toEqual({ Fill });
  expect((await service.names(Fill + more))[0]).toBe(name);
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
    expect(await copied()).toBe("0.666666666667");
  });

  test("Enter on the second row copies the result", async () => {
    const box = new Sandbox({ WAYLAND_DISPLAY: "none" });
    const copied = box.clipboard();
    expect(await box.start().pick("6*7", "Copy 42")).toBe("Close");
    expect(await copied()).toBe("42");
  });

  test("with no tool, the user sees what to install", async () => {
    const service = new Sandbox({ DISPLAY: ":none" }).start();
    await service.search("1+1");
    expect((await service.choose(0, "Copy result")).Update[0].name).toBe(
      "To copy this, install xclip or xsel",
    );
  });
});
