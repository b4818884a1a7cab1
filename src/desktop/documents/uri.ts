/** The addresses by which file managers and the recent list name files and folders. */
import { fromUriPath } from "../../disk/file-names.ts";

const URI = /^([a-z][a-z\d+.-]*):(?:\/\/([^/]*))?(.*)$/is;

export interface Uri {
  scheme: string;
  /** Decoded. */
  path: string;
  /** Whether `path` is a path on this machine. */
  isLocal: boolean;
}

/** Gives nothing for a text with no scheme. */
export function parseUri(text: string): Uri | undefined {
  const [, scheme, host, encoded = ""] = URI.exec(text) ?? [];
  if (scheme === undefined) return undefined;
  const path = fromUriPath(encoded);
  const isLocal = scheme.toLowerCase() === "file" && (!host || host === "localhost") && path.startsWith("/");
  return { scheme, path, isLocal };
}
