/** How a bookmark's address is shown and searched. */
import { needlesOf } from "#desktop/documents/word-starts.ts";
import { fromUriPath } from "#disk/file-names.ts";
import { printable } from "#formats/text.ts";
import { fold } from "#text/fold.ts";

const PARTS = /^[a-z]+:\/\/(?:[^/?#]*@)?([^/?#]*)(.*)$/is;
/** What people leave out of an address as often as they type it. */
const LEAD = /\bhttps?:\/\/(?:www\.)?|\bwww\./gi;
/** Browsers store the letters outside ASCII in Punycode in a host, and percent-encoded in a path. */
const PUNYCODE_LABEL = /(?<=^|\.)xn--[^.:]+/g;
const ENCODED_LETTERS = /(?:%[89a-f][\da-f])+/gi;

export function hostOf(url: string): string {
  return (PARTS.exec(url)?.[1] ?? "").replace(/^www\./, "").replace(PUNYCODE_LABEL, (label) => {
    const { domainToUnicode } = require("node:url") as typeof import("node:url");
    return domainToUnicode(label) || label;
  });
}

/** Without the scheme, and without a user's name or password. */
export function shortAddress(url: string): string {
  const rest = (PARTS.exec(url)?.[2] ?? "").replace(ENCODED_LETTERS, (encoded) => {
    const letters = fromUriPath(encoded);
    return printable(letters) === letters ? letters : encoded;
  });
  return hostOf(url) + (rest === "/" ? "" : rest) || url;
}

/** The host's words. The last label is joined to the one before it, or `com` would find most bookmarks. */
export function hostWords(url: string): string {
  const host = hostOf(url);
  const dot = host.lastIndexOf(".");
  return dot < 0 ? fold(host) : `${fold(host.slice(0, dot))}.${fold(host.slice(dot)).slice(1)}`;
}

export function withoutLead(text: string): string {
  return text.replace(LEAD, "");
}

/** As `needlesOf`, but a word typed after a dot need not start a word: it may be a host's last label. */
export function addressNeedles(text: string): string[] {
  const labels = new Set(Array.from(text.matchAll(/(?<=\S\.)[\p{L}\d]+/gu), ([label]) => fold(label)));
  return needlesOf(text).map((needle) => (labels.has(needle) ? needle.slice(1) : needle));
}
