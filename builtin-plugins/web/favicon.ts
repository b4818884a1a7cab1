/** Fetches a site's icon from the site itself. No third party learns which keywords are used. */

import { messageOf } from "#base/errors.ts";
import { readUpTo } from "#base/streams.ts";
import { statOf, writeAtomically } from "#disk/files.ts";
import { log } from "#disk/log.ts";
import { withoutPasswords } from "#formats/passwords.ts";

const TIMEOUT_MS = 5000;
const MAX_BYTES = 256 * 1024;
const MAX_REDIRECTS = 3;
const RETRY_AFTER_MS = 24 * 60 * 60 * 1000;
/** The first bytes, in hex, of ICO, PNG, GIF, JPEG, WebP and BMP files. */
const IMAGE_START = /^(?:00000100|89504e47|47494638|ffd8ff|52494646|424d)/;

/** Room for an XML declaration before the `<svg`. */
const SVG_START_BYTES = 200;

const tried = new Map<string, number>();

/** Returns at once, and the service's exit does not wait for it either. */
export function fetchIconOnce(path: string, site: string, stated: string | null | undefined): void {
  // The failure is also kept on disk, since some frontends start a new service for each opening.
  const failure = `${path}.failed`;
  if (Date.now() - (tried.get(path) ?? statOf(failure)?.mtimeMs ?? 0) < RETRY_AFTER_MS) return;
  tried.set(path, Date.now());
  findIcon(site, stated)
    .then(
      (image) => writeAtomically(path, image),
      (error: unknown) => writeAtomically(failure, `${withoutPasswords(messageOf(error))}\n`),
    )
    .catch((error: unknown) => log.debug("web", `the site icon was not saved: ${messageOf(error)}`));
}

async function findIcon(site: string, stated: string | null | undefined): Promise<Buffer> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const home = new URL("/", stated || site);
  if (!/^https?:$/.test(home.protocol)) throw new Error("not a web site");
  const image = async (address: URL): Promise<Buffer> => {
    const bytes = await download(address, home, signal);
    if (bytes.length > MAX_BYTES) throw new Error(`${address} is larger than ${MAX_BYTES} bytes`);
    const isSvg = /^\s*(?:<\?xml[^>]*>\s*)?<svg/.test(bytes.toString("latin1", 0, SVG_START_BYTES));
    if (!isSvg && !IMAGE_START.test(bytes.toString("hex", 0, 4)))
      throw new Error(`${address} is not an image`);
    return bytes;
  };
  if (stated) return image(new URL(stated));
  try {
    return await image(new URL("/favicon.ico", home));
  } catch (error) {
    const linked = linkedIcon((await download(home, home, signal)).toString());
    if (!linked) throw error;
    return image(new URL(linked, home));
  }
}

function linkedIcon(page: string): string | undefined {
  let address: string | undefined;
  const element = (link: HTMLRewriterTypes.Element): void => {
    address ??= link.getAttribute("href") ?? undefined;
  };
  new HTMLRewriter().on('link[rel~="icon"]', { element }).transform(page);
  return address;
}

/** The start of the body: a little more than `MAX_BYTES` at most. */
async function download(first: URL, home: URL, signal: AbortSignal): Promise<Buffer> {
  let address = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (!isSameSite(address, home)) throw new Error(`${address} is on another site`);
    const response = await fetch(address, { signal, redirect: "manual", keepalive: false });
    const body = await readUpTo(response.body, MAX_BYTES);
    if (response.ok) return body;
    const next = response.headers.get("location");
    if (!next) throw new Error(`${address} answered with status ${response.status}`);
    address = new URL(next, address);
  }
  throw new Error(`${first} redirects too often`);
}

/** The same host or one under it, as `en.wikipedia.org` is under `wikipedia.org`. */
function isSameSite(address: URL, home: URL): boolean {
  const site = home.host.replace(/^www\./, "");
  return /^https?:$/.test(address.protocol) && (address.host === site || address.host.endsWith(`.${site}`));
}
