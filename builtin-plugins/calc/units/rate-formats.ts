/** The two formats in which a day's exchange rates come. */
import * as v from "valibot";

const Day = v.pipe(v.string(), v.isoDate());
const Rate = v.pipe(v.string(), v.regex(/^(?=[^e]*[1-9])\d{1,12}(\.\d{1,24})?(e-\d\d?)?$/));

export const RatesSchema = v.object({
  date: Day,
  /** How much of each currency a euro buys. */
  perEuro: v.record(v.string(), Rate),
  /** Whose they are, if not the bank's. */
  credit: v.optional(v.string()),
});

export type Rates = v.InferOutput<typeof RatesSchema>;

const Quote = v.object({ "@currency": v.string(), "@rate": Rate });
const Quotes = v.union([
  v.array(Quote),
  v.pipe(
    Quote,
    v.transform((quote) => [quote]),
  ),
]);
const Envelope = v.object({ Cube: v.object({ Cube: v.object({ "@time": Day, Cube: Quotes }) }) });

const ExchangeApi = v.object({ date: Day, eur: v.record(v.string(), v.unknown()) });

export function parseRates(text: string): Rates {
  try {
    return text.trimStart().startsWith("{") ? fromExchangeApi(text) : fromBank(text);
  } catch (cause) {
    throw new Error(
      "the answer is not in the format of the European Central Bank's or exchange-api's daily rates",
      { cause },
    );
  }
}

function fromBank(xml: string): Rates {
  const day = v.parse(Envelope, Object.values(Bun.XML.parse(xml))[0]).Cube.Cube;
  return {
    date: day["@time"],
    perEuro: Object.fromEntries(day.Cube.map((quote) => [quote["@currency"], quote["@rate"]])),
  };
}

/** It lists hundreds of coins and dead currencies, so a rate that is no use is left out and the rest are kept. */
function fromExchangeApi(json: string): Rates {
  const { date, eur } = v.parse(ExchangeApi, JSON.parse(json));
  const quotes = Object.entries(eur).flatMap(([code, rate]) =>
    typeof rate === "number" && v.is(Rate, String(rate)) ? [[code.toUpperCase(), String(rate)]] : [],
  );
  if (quotes.length === 0) throw new Error("no rates");
  return { date, perEuro: Object.fromEntries(quotes), credit: "fawazahmed0/exchange-api" };
}
