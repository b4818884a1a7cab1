import { describe, expect, test } from "bun:test";
import { CONFIG, eventually, lacks, names, onCleanUp, Sandbox } from "../../support/sandbox.ts";
import { BANK, MIRROR, MORE, moreRates, rateSites } from "./rate-sites.ts";

const STORED = ".cache/pop-launcher/rates.json";

function bankFile(date = "2026-03-02", usd = "1.25") {
  return `<?xml version="1.0" encoding="UTF-8"?>
<gesmes:Envelope xmlns:gesmes="http://www.gesmes.org/xml/2002-08-01" xmlns="http://www.ecb.int/vocabulary/2002-08-01/eurofxref">
  <gesmes:subject>Reference rates</gesmes:subject>
  <Cube><Cube time='${date}'>
    <Cube currency='USD' rate='${usd}'/><Cube currency='GBP' rate='0.8'/><Cube currency='JPY' rate='160'/><Cube currency='CAD' rate='1.5'/>
  </Cube></Cube>
</gesmes:Envelope>`;
}

/** A sandbox whose rates come from a loopback server. */
function withBank(answer = () => new Response(bankFile()), env = {}) {
  const bank = { requests: 0, answer };
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch() {
      bank.requests++;
      return bank.answer();
    },
  });
  onCleanUp(() => server.stop(true));
  const box = new Sandbox(env);
  box.write(CONFIG, `[calc]\nrates = "${server.url}"\n`);
  return { bank, box, server };
}

const settled = (service, text) =>
  service.search(text, (rows) => rows.length > 0 && !rows[0].name.startsWith("Fetching"));

async function storeRates(box, ageMs = 0) {
  const service = box.start();
  await settled(service, "1 usd to eur");
  await service.exit();
  box.write(STORED, JSON.stringify({ ...JSON.parse(box.read(STORED)), fetchedAt: Date.now() - ageMs }));
}

test("the first conversion shows a row while it fetches, and then the result with the rates' date", async () => {
  const sent = Promise.withResolvers();
  const { bank, box } = withBank(() => sent.promise);
  const service = box.start();
  expect((await service.names("$5*3"))[0]).toBe("$15");
  expect((await service.names("$5 + 3 usd"))[0]).toBe("$8");
  expect(bank.requests).toBe(0);
  expect(names(await service.search("12 usd to eur", (rows) => rows.length > 0))).toEqual([
    "Fetching the exchange rates…",
  ]);
  await service.search("120 usd to eur", (rows) => rows.length > 0);
  const update = service.next();
  sent.resolve(new Response(bankFile()));
  expect((await update).Update).toMatchObject([
    { name: "96 EUR", description: "" },
    { description: "120 USD in EUR · exchange rates of 2026-03-02" },
  ]);
  expect(bank.requests).toBe(1);
});

test("money converts however it is written", async () => {
  const service = withBank().box.start();
  for (const [text, name] of [
    ["$100 in €", "€80"],
    ["100 euros to dollars", "125 USD"],
    ["100usd gbp", "64 GBP"],
    ["8 pounds to yen", "1600 JPY"],
    ["usd to eur", "0.80 EUR"],
    ["€10 + $5", "€14"],
    ["$1.5k to eur", "1200 EUR"],
    ["$150 CAD to usd", "125 USD"],
    ["100 usd / 4 in eur", "20 EUR"],
    ["$5/lb to eur/kg", "8.82 EUR/kg"],
    ["1 jpy to eur", "0.00625 EUR"],
    ["5 btc to usd", "The exchange rates of 2026-03-02 have none for BTC"],
  ]) {
    expect([text, (await settled(service, text))[0].name]).toEqual([text, name]);
  }
});

test("$ is the country's own dollar", async () => {
  const service = withBank(undefined, { LANG: "en_CA.UTF-8" }).box.start();
  expect(await settled(service, "$15 to eur")).toMatchObject([
    { name: "10 EUR" },
    { description: expect.stringContaining("15 CAD") },
  ]);
});

test("rates are kept for a day, across starts", async () => {
  const { bank, box } = withBank();
  await storeRates(box, 23 * 3600_000);
  expect((await box.names("10 eur to usd"))[0]).toBe("12.50 USD");
  expect(bank.requests).toBe(1);
});

test("older rates answer with their date while new ones are fetched", async () => {
  const { bank, box } = withBank();
  await storeRates(box, 25 * 3600_000);
  bank.answer = () => new Response(bankFile("2026-03-03", "2"));
  const service = box.start();
  expect((await settled(service, "10 eur to usd"))[1].description).toContain("2026-03-02");
  await eventually(() => box.read(STORED).includes("2026-03-03"));
  expect((await settled(service, "11 eur to usd"))[0].name).toBe("22 USD");
});

test("offline, old rates still answer, and with none a row says so", async () => {
  const { box, server } = withBank();
  await storeRates(box, 30 * 24 * 3600_000);
  await server.stop(true);
  expect((await settled(box.start(), "10 eur to usd"))[1].description).toContain("rates of 2026-03-02");
  box.write(STORED, "{ damaged");
  expect(names(await settled(box.start(), "10 eur to usd"))).toEqual([
    "No exchange rates: they could not be fetched",
  ]);
});

test.each([
  ["an error", () => new Response("", { status: 503 }), /status 503/],
  ["a login page", () => new Response("<html><p>Sign in</html>"), /not in the format/],
  ["a rate of zero", () => new Response(bankFile("2026-03-02", "0.0")), /not in the format/],
  ["an endless file", () => new Response("x".repeat(1_000_000)), /too long/],
])("%s is named, not stored, and not asked for at each keystroke", async (_what, answer, why) => {
  const { bank, box } = withBank(answer);
  const service = box.start();
  expect((await settled(service, "1 usd to eur"))[0].description).toMatch(why);
  expect((await settled(service, "12 usd to eur"))[0].description).toMatch(why);
  expect([bank.requests, box.has(STORED)]).toEqual([1, false]);
});

test("rates = false fetches nothing", async () => {
  const box = new Sandbox();
  box.write(CONFIG, "[calc]\nrates = false\n");
  expect(await box.search("1 usd to eur")).toMatchObject([
    { name: "No exchange rates", description: expect.stringContaining("calc.rates") },
  ]);
});

describe.skipIf(lacks("openssl"))("currencies that the bank lacks", () => {
  async function withSites(more = { [MORE]: () => new Response(moreRates()) }) {
    const { asked, env } = await rateSites({ [BANK]: () => new Response(bankFile()), ...more });
    return { asked, hosts: () => asked.map((url) => new URL(url).hostname), box: new Sandbox(env) };
  }

  test("the second source is asked only for them, once a day, and the row names it", async () => {
    const { asked, hosts, box } = await withSites();
    const service = box.start();
    expect((await settled(service, "5 usd to eur"))[0].name).toBe("4 EUR");
    expect(hosts()).toEqual([BANK]);
    expect(await settled(service, "7 usd to uah")).toMatchObject([
      { name: "280 UAH" },
      { description: "7 USD in UAH · exchange rates of 2026-03-03, from fawazahmed0/exchange-api" },
    ]);
    expect((await settled(service, "5 usd to eur"))[1].description).toEndWith("rates of 2026-03-02");
    await service.exit();
    const again = box.start();
    for (const [text, name] of [
      ["30 sek to uah", "150 UAH"],
      ["6 gel in amd", "840 AMD"],
      ["₴100 to €", "€2"],
      ["123 eur to btc", "0.00246 BTC"],
      ["5 eur to kzt", "The exchange rates of 2026-03-03 have none for KZT"],
    ])
      expect((await settled(again, text))[0].name).toBe(name);
    expect(asked.slice(1)).toEqual([
      `https://${MORE}/npm/@fawazahmed0/currency-api@latest/v1/currencies/eur.min.json`,
    ]);
  });

  test("its mirror is asked when it fails, and one bad rate loses no other", async () => {
    const { hosts, box } = await withSites({
      [MIRROR]: () => new Response(moreRates({ kzt: 0, rub: null, eth: 4e-7 })),
    });
    const service = box.start();
    expect((await settled(service, "2 eur to uah"))[0].name).toBe("100 UAH");
    expect((await settled(service, "1 eth to eur"))[0].name).toBe("2500000 EUR");
    expect((await settled(service, "2 eur to kzt"))[0].name).toEndWith("none for KZT");
    expect(hosts()).toEqual([BANK, MORE, MIRROR]);
  });

  test.each([
    ['{"date":"2026-03-03","eur":{}}', /not in the format/],
    [`{"date":"2026-03-03","eur":${"[".repeat(200_000)}`, /not in the format/],
    [`{${" ".repeat(300_000)}`, /too long/],
  ])("bad answer %# is named, and the bank's currencies still convert", async (body, why) => {
    const { box } = await withSites({ [MIRROR]: () => new Response(body) });
    const service = box.start();
    expect((await settled(service, "2 eur to uah"))[0].description).toMatch(why);
    expect((await settled(service, "4 eur to usd"))[0].name).toBe("5 USD");
  });

  test("rates = false stops both, and an address in calc.rates is the only one asked", async () => {
    const { asked, box } = await withSites();
    box.write(CONFIG, "[calc]\nrates = false\n");
    expect((await settled(box.start(), "2 eur to uah"))[0].name).toBe("No exchange rates");
    box.write(CONFIG, `[calc]\nrates = "${withBank().server.url}"\n`);
    expect((await settled(box.start(), "2 eur to uah"))[0].name).toEndWith("none for UAH");
    box.write(CONFIG, `[calc]\nrates = "${withBank(() => new Response(moreRates())).server.url}"\n`);
    expect((await settled(box.start(), "2 eur to uah"))[0].name).toBe("100 UAH");
    expect(asked).toEqual([]);
  });
});
