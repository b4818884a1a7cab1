/** The exchange rates: fetched when a conversion first needs them, and kept on disk for a day. */
import * as v from "valibot";
import { codeOf, messageOf } from "#base/errors.ts";
import { readText, writeAtomically } from "#disk/files.ts";
import { log } from "#disk/log.ts";
import { cacheDirectory } from "#disk/paths.ts";
import { inBackground } from "#process/background.ts";

const PATH = `${cacheDirectory}/rates.json`;
const VERSION = 1;
const KEEP_MS = 24 * 60 * 60 * 1000;
const TIMEOUT_MS = 10_000;
/** After a failure, so that an offline machine does not try again at every keystroke. */
const RETRY_MS = 30_000;
/** The bank's file is under 2 kB. */
const MAX_BYTES = 256 * 1024;

const Day = v.pipe(v.string(), v.isoDate());
const Rate = v.pipe(v.string(), v.regex(/^(?=.*[1-9])\d{1,12}(\.\d{1,18})?$/));

const RatesSchema = v.object({
  version: v.literal(VERSION),
  address: v.string(),
  fetchedAt: v.number(),
  date: Day,
  /** How much of each currency a euro buys. */
  perEuro: v.record(v.string(), Rate),
});

const Quote = v.object({ "@currency": v.string(), "@rate": Rate });
const Quotes = v.union([
  v.array(Quote),
  v.pipe(
    Quote,
    v.transform((quote) => [quote]),
  ),
]);
const Envelope = v.object({ Cube: v.object({ Cube: v.object({ "@time": Day, Cube: Quotes }) }) });

export type Rates = v.InferOutput<typeof RatesSchema>;

let known: Rates | undefined;
let attempt: { address: string; at: number; outcome: Promise<Rates | Error>; failure?: Error } | undefined;

function isFresh({ fetchedAt }: Rates): boolean {
  return Math.abs(Date.now() - fetchedAt) < KEEP_MS;
}

/** The last rates from that address, or from any if fetching is off. Old ones are renewed meanwhile. */
export function storedRates(address: string | false): Rates | undefined {
  if (!known || !isFresh(known)) known = readStored() ?? known;
  if (address === false) return known;
  if (known?.address !== address) return undefined;
  if (!isFresh(known)) void fetchRates(address);
  return known;
}

function readStored(): Rates | undefined {
  try {
    return v.parse(RatesSchema, JSON.parse(readText(PATH)));
  } catch (error) {
    if (codeOf(error) !== "ENOENT") log.info(PATH, `not used: ${messageOf(error)}`);
    return undefined;
  }
}

/** One download serves every keystroke that waits for it. A recent failure is given at once. */
export function fetchRates(address: string): Promise<Rates | Error> | Error {
  if (attempt?.address === address && Date.now() - attempt.at < RETRY_MS)
    return attempt.failure ?? attempt.outcome;
  const outcome = download(address).then(keep, (error: unknown) => {
    log.info("Calculator", `no exchange rates from ${address}: ${messageOf(error)}`);
    current.failure = new Error(messageOf(error));
    return current.failure;
  });
  const current: NonNullable<typeof attempt> = { address, at: Date.now(), outcome };
  attempt = current;
  return outcome;
}

function keep(rates: Rates): Rates {
  known = rates;
  inBackground("Calculator", writeAtomically(PATH, JSON.stringify(rates)));
  return rates;
}

async function download(address: string): Promise<Rates> {
  const response = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT_MS), keepalive: false });
  if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new Error("the answer is too long to be a day's rates");
    chunks.push(chunk);
  }
  const day = parseEnvelope(Buffer.concat(chunks).toString()).Cube.Cube;
  const perEuro = Object.fromEntries(day.Cube.map((quote) => [quote["@currency"], quote["@rate"]]));
  return { version: VERSION, address, fetchedAt: Date.now(), date: day["@time"], perEuro };
}

function parseEnvelope(xml: string): v.InferOutput<typeof Envelope> {
  try {
    return v.parse(Envelope, Object.values(Bun.XML.parse(xml))[0]);
  } catch (cause) {
    throw new Error("the answer is not in the format of the European Central Bank's daily rates", { cause });
  }
}
