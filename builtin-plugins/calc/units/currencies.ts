/** The currencies, and the signs and names that they go by. */

/** Coins, and troy ounces of metal, whose amounts are not rounded to cents. */
export const CODES_WITHOUT_CENTS: string[] = "BTC BCH BNB DOGE ETH LTC SOL XMR XRP XAG XAU XPD XPT".split(
  " ",
);

/** Codes that are also words, names or units. They are money only beside another currency. */
export const WORDLIKE_CODES: string[] = (
  "ALL AMD ANG BAM BIF BNB BOB BSD BTN CDF CRC CUP CVE DOGE DOP ERN ETH GEL GIP IRR KGS LAK MAD MDL MMK MNT MOP " +
  "NAD NIO NPR PAB PEN SCR SOL SOS SRD SSP SVC TMT TOP WST YER"
).split(" ");

/** Those of the European Central Bank's rates, then the rest of ISO 4217 that are in use. */
export const CURRENCY_CODES: string[] = (
  "EUR USD JPY BGN CZK DKK GBP HUF PLN RON SEK CHF ISK NOK TRY AUD BRL CAD CNY HKD IDR ILS INR KRW MXN MYR " +
  "NZD PHP SGD THB ZAR AED AFN AOA ARS AWG AZN BBD BDT BHD BMD BND BWP BYN BZD CLP COP DJF DZD EGP ETB FJD " +
  "FKP GHS GMD GNF GTQ GYD HNL HRK HTG IQD JMD JOD KES KHR KMF KPW KWD KYD KZT LBP LKR LRD LSL LYD MGA MKD " +
  "MRU MUR MVR MWK MZN NGN OMR PGK PKR PYG QAR RSD RUB RWF SAR SBD SDG SHP SLE STN SYP SZL TJS TND TTD TWD " +
  "TZS UAH UGX UYU UZS VES VND VUV XAF XCD XCG XOF XPF ZMW ZWG USDC USDT"
)
  .split(" ")
  .concat(WORDLIKE_CODES, CODES_WITHOUT_CENTS);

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
  "₦": "NGN",
  "₸": "KZT",
  "₾": "GEL",
  "₼": "AZN",
  "֏": "AMD",
  "৳": "BDT",
  "₡": "CRC",
  "₲": "PYG",
  "₮": "MNT",
  "₭": "LAK",
  "₵": "GHS",
  NT$: "TWD",
  MX$: "MXN",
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
  lira: "TRY",
  tl: "TRY",
  zl: "PLN",
  nis: "ILS",
  lei: "RON",
  ntd: "TWD",
  rand: "ZAR",
  ringgit: "MYR",
  rupiah: "IDR",
  franken: "CHF",
  bitcoin: "BTC",
  ethereum: "ETH",
  litecoin: "LTC",
  monero: "XMR",
  dogecoin: "DOGE",
  rouble: "RUB",
  hryvnia: "UAH",
  hryvna: "UAH",
  грн: "UAH",
  tenge: "KZT",
  naira: "NGN",
  taka: "BDT",
  "vietnamese dong": "VND",
  "uae dirham": "AED",
  "saudi riyal": "SAR",
  "egyptian pound": "EGP",
  "taiwan dollar": "TWD",
  "pakistani rupee": "PKR",
  "argentine peso": "ARS",
  "chilean peso": "CLP",
  "colombian peso": "COP",
  "philippine peso": "PHP",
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
