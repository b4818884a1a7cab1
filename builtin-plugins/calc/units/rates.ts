/** The exchange rates: fetched when a conversion first needs them, and kept on disk for a day. */

import * as v from "valibot";
import { codeOf, messageOf } from "#base/errors.ts";
import { readUpTo } from "#base/streams.ts";
import { BANK_RATES } from "#config/settings.ts";
import { readText, writeAtomically } from "#disk/files.ts";
import { log } from "#disk/log.ts";
import { cacheDirectory } from "#disk/paths.ts";
import { inBackground } from "#process/background.ts";
import { parseRates, type Rates, RatesSchema } from "./rate-formats.ts";

/** fawazahmed0/exchange-api, whose manual asks for the second address to be tried when the first fails. */
const MORE_RATES = "https://cdn.jsdelivr.net/npm/@fawazahmed0/currency-api@latest/v1/currencies/eur.min.json";
const MORE_RATES_MIRROR = "https://latest.currency-api.pages.dev/v1/currencies/eur.min.json";

const VERSION = 1;
const KEEP_MS = 24 * 60 * 60 * 1000;
const TIMEOUT_MS = 10_000;
/** After a failure, so that an offline machine does not try again at every keystroke. */
const RETRY_MS = 30_000;
/** The bank's file is under 2 kB, and the other under 8 kB. */
const MAX_BYTES = 256 * 1024;

const StoredSchema = v.object({
  ...RatesSchema.entries,
  version: v.literal(VERSION),
  address: v.string(),
  fetchedAt: v.number(),
});
type Stored = v.InferOutput<typeof StoredSchema>;

export interface RateSource {
  address: string;
  /** Stored rates, or else a download or its recent failure. Nothing, if none are stored and fetching is off. */
  rates(): Rates | Promise<Rates | Error> | Error | undefined;
}

/** One file of rates, and the download that renews it. */
class Store {
  private known: Stored | undefined;
  private attempt: { address: string; at: number; outcome: Promise<Rates | Error> | Error } | undefined;

  constructor(
    private readonly path: string,
    private readonly mirror?: string,
  ) {}

  /** The last rates from that address, or from any if fetching is off. Old ones are renewed meanwhile. */
  rates(address: string | false): ReturnType<RateSource["rates"]> {
    if (!this.known || !isFresh(this.known)) this.known = readStored(this.path) ?? this.known;
    if (address === false) return this.known;
    if (this.known?.address !== address) return this.fetch(address);
    if (!isFresh(this.known)) void this.fetch(address);
    return this.known;
  }

  /** One download serves every keystroke that waits for it. A recent failure is given at once. */
  private fetch(address: string): Promise<Rates | Error> | Error {
    if (this.attempt?.address === address && Date.now() - this.attempt.at < RETRY_MS)
      return this.attempt.outcome;
    const outcome = download(address)
      .catch((error: unknown) => (this.mirror ? download(this.mirror) : Promise.reject(error)))
      .then(
        (rates) => this.keep({ ...rates, version: VERSION, address, fetchedAt: Date.now() }),
        (error: unknown) => {
          log.info("Calculator", `no exchange rates from ${address}: ${messageOf(error)}`);
          attempt.outcome = new Error(messageOf(error));
          return attempt.outcome;
        },
      );
    const attempt: NonNullable<Store["attempt"]> = { address, at: Date.now(), outcome };
    this.attempt = attempt;
    return outcome;
  }

  private keep(rates: Stored): Rates {
    this.known = rates;
    inBackground("Calculator", writeAtomically(this.path, JSON.stringify(rates)));
    return rates;
  }
}

const first = new Store(`${cacheDirectory}/rates.json`);
const more = new Store(`${cacheDirectory}/more-rates.json`, MORE_RATES_MIRROR);

/** In the order to ask them, by the setting `calc.rates`. An address of the user's own is the only one. */
export function sourcesOfRates(setting: string | false): RateSource[] {
  const sources = [
    { address: setting || BANK_RATES, rates: () => first.rates(setting) },
    { address: MORE_RATES, rates: () => more.rates(setting && MORE_RATES) },
  ];
  return setting === false || setting === BANK_RATES ? sources : sources.slice(0, 1);
}

function isFresh({ fetchedAt }: Stored): boolean {
  return Math.abs(Date.now() - fetchedAt) < KEEP_MS;
}

function readStored(path: string): Stored | undefined {
  try {
    return v.parse(StoredSchema, JSON.parse(readText(path)));
  } catch (error) {
    if (codeOf(error) !== "ENOENT") log.info(path, `not used: ${messageOf(error)}`);
    return undefined;
  }
}

async function download(address: string): Promise<Rates> {
  const response = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT_MS), keepalive: false });
  if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
  const body = await readUpTo(response.body, MAX_BYTES);
  if (body.length > MAX_BYTES) throw new Error("the answer is too long to be a day's rates");
  return parseRates(body.toString());
}
