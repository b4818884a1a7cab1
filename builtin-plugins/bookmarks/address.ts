/** How a bookmark's address is shown and searched. */
import { fromUriPath } from "#disk/file-names.ts";
import { printable } from "#formats/text.ts";

const PARTS = /^[a-z]+:\/\/(?:[^/?#]*@)?([^/?#]*)(.*)$/is;
/** Browsers store the letters outside ASCII in Punycode in a host, and percent-encoded in a path. */
const PUNYCODE_LABEL = /(?<=^|\.)xn--[^.:]+/g;
const ENCODED_LETTERS = /(?:%[89a-f][\da-f])+/gi;
/** What lies further down a path is mostly numbers and hashes. */
const MAX_PATH_LENGTH = 200;

export function hostOf(url: string): string {
  const host = (PARTS.exec(url)?.[1] ?? "").replace(/^www\./, "");
  if (!host.includes("xn--")) return host;
  const { domainToUnicode } = require("node:url") as typeof import("node:url");
  return host.replace(PUNYCODE_LABEL, (label) => domainToUnicode(label) || label);
}

/** The host without its last label, since `com` would find most bookmarks. */
export function siteOf(url: string): string {
  return hostOf(url).replace(/\.[^.]*$/, "");
}

/** Decoded, and without the query. */
export function pathOf(url: string): string {
  const path = (PARTS.exec(url)?.[2] ?? "").replace(/\?.*/s, "").slice(0, MAX_PATH_LENGTH);
  return path.includes("%") ? fromUriPath(path) : path;
}

/** Without the scheme and the user's name. */
export function shortAddress(url: string): string {
  const rest = (PARTS.exec(url)?.[2] ?? "").replace(ENCODED_LETTERS, (encoded) => {
    const letters = fromUriPath(encoded);
    return printable(letters) === letters ? letters : encoded;
  });
  return hostOf(url) + (rest === "/" ? "" : rest) || url;
}
