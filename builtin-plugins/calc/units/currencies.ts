/** The currencies, and the signs and names that they go by. */

/** Those of the European Central Bank's rates, then others that a sum can still be in. */
export const CURRENCY_CODES: string[] = (
  "EUR USD JPY BGN CZK DKK GBP HUF PLN RON SEK CHF ISK NOK TRY AUD BRL CAD CNY HKD IDR ILS INR KRW MXN MYR " +
  "NZD PHP SGD THB ZAR AED ARS BDT BTC CLP COP EGP KES KZT NGN PKR RSD RUB SAR TWD UAH VND"
).split(" ");

export const CURRENCY_SIGNS: Record<string, string> = {
  $: "USD",
  US$: "USD",
  C$: "CAD",
  CA$: "CAD",
  A$: "AUD",
  AU$: "AUD",
  NZ$: "NZD",
  HK$: "HKD",
  S$: "SGD",
  R$: "BRL",
  "€": "EUR",
  "£": "GBP",
  "¥": "JPY",
  "₹": "INR",
  "₩": "KRW",
  "₺": "TRY",
  "₪": "ILS",
  "₱": "PHP",
  "฿": "THB",
  "₽": "RUB",
  "₴": "UAH",
  "₫": "VND",
  "₿": "BTC",
  Rs: "INR",
  zł: "PLN",
  Kč: "CZK",
  // It has no rate unless the user's country says whose crown it is.
  kr: "kr",
};

export const CURRENCY_NAMES: Record<string, string> = {
  dollar: "USD",
  buck: "USD",
  "us dollar": "USD",
  "canadian dollar": "CAD",
  "australian dollar": "AUD",
  euro: "EUR",
  "british pound": "GBP",
  "pound sterling": "GBP",
  "pounds sterling": "GBP",
  quid: "GBP",
  yen: "JPY",
  "japanese yen": "JPY",
  円: "JPY",
  yuan: "CNY",
  rmb: "CNY",
  rupee: "INR",
  "indian rupee": "INR",
  franc: "CHF",
  "swiss franc": "CHF",
  won: "KRW",
  zloty: "PLN",
  forint: "HUF",
  baht: "THB",
  shekel: "ILS",
  "mexican peso": "MXN",
  reais: "BRL",
  ruble: "RUB",
  руб: "RUB",
  "new zealand dollar": "NZD",
  "singapore dollar": "SGD",
  "hong kong dollar": "HKD",
  "chinese yuan": "CNY",
  "korean won": "KRW",
  "turkish lira": "TRY",
  rand: "ZAR",
  ringgit: "MYR",
  rupiah: "IDR",
  franken: "CHF",
  bitcoin: "BTC",
};

const DOLLARS: Record<string, string> = { CA: "CAD", AU: "AUD", NZ: "NZD", SG: "SGD", HK: "HKD" };

/** Signs and names that mean the country's own money there. */
export const LOCAL_CURRENCIES: Record<string, Record<string, string>> = {
  $: { ...DOLLARS, MX: "MXN", AR: "ARS", CL: "CLP", CO: "COP" },
  dollar: DOLLARS,
  "¥": { CN: "CNY" },
  rs: { PK: "PKR" },
  kr: { SE: "SEK", NO: "NOK", DK: "DKK", IS: "ISK" },
};
