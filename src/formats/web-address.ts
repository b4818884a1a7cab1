/**
 * Tells a typed address from a file name or an application ID, and builds a rule's address.
 *
 *   example.com, docs.rs/serde      https
 *   example.com:80, :8080           http, as browsers do for any port that is not one of TLS
 *   nas:5000, nas/, fritz.box       http: a host at home rarely has a certificate
 *   bun.sh, main.rs, index.js:12    in doubt, since each could be a file
 *   notes.txt, org.gnome.Maps       no address
 */

const SCHEME = /^[a-z][a-z\d+.-]*:\/\/|^(?:mailto|magnet|tel|spotify|apt|man|about):/i;
const HOST = /^([\p{L}\p{M}\p{N}-]+(?:\.[\p{L}\p{M}\p{N}-]+)*|\[[\da-f:]+\])(?::(\d{1,5}))?([/?#]\S*)?$/iu;
const NUMERIC_HOST = /^(?:\d{1,3}(?:\.\d{1,3}){3}|\[.*\])$/;
/** Endings that are reserved for private use or common in it, and names that home devices give themselves. */
const HOME_HOST =
  /\.(?:local|localdomain|lan|home|home\.arpa|internal|intranet|corp|private|test)$|(?:^|\.)(?:localhost|fritz\.box|pi\.hole|speedport\.ip)$/;
const TLS_PORT = /^\d*443$/;
/** Real top-level domains that are more often the ending of a file. */
const FILE_ENDINGS = /^(?:md|py|rs|sh|so|ps|pm|ml|mk|mo|tf|am|ac|zip|mov|java|run|pub|cab|data|map|target)$/;
const REVERSE_DOMAIN = /^(?:org|com|net|io)\..+\.(?!(?:org|com|net)$)[^.]+$/;

export interface TypedAddress {
  address: string;
  /** The text is as likely to be the name of a file. */
  isDoubtful?: boolean;
}

let topLevelDomains: Set<string> | undefined;

/** The address to open, if that is what the text may be. */
export function typedAddress(text: string): TypedAddress | undefined {
  if (/\s/.test(text)) return undefined;
  if (SCHEME.test(text)) return text.replace(SCHEME, "") === "" ? undefined : { address: text };
  const [, host, port, path] = HOST.exec(text.toLowerCase()) ?? [];
  if (host === undefined) return undefined;
  const kind = kindOf(host, port, path);
  if (kind === "none" || !URL.canParse(withScheme(text))) return undefined;
  return { address: withScheme(text), isDoubtful: kind === "doubtful" };
}

function kindOf(host: string, port?: string, path?: string): "sure" | "doubtful" | "none" {
  if (NUMERIC_HOST.test(host) || HOME_HOST.test(host)) return "sure";
  const ending = host.slice(host.lastIndexOf(".") + 1);
  // This leaves out times such as 12:30, and versions such as 1.2.3.
  if (!/^\p{L}./u.test(ending)) return "none";
  if (ending === host) return (port?.length ?? 0) > 1 ? "sure" : path === "/" ? "doubtful" : "none";
  const hasPath = path?.startsWith("/");
  if (!isPublic(host)) return port && hasPath ? "sure" : port || hasPath ? "doubtful" : "none";
  if (hasPath || host.startsWith("www.")) return "sure";
  if (REVERSE_DOMAIN.test(host)) return "none";
  return FILE_ENDINGS.test(ending) ? "doubtful" : "sure";
}

function isPublic(host: string): boolean {
  topLevelDomains ??= new Set(require("tlds") as string[]);
  const dot = host.lastIndexOf(".");
  return dot > 0 && !HOME_HOST.test(host) && topLevelDomains.has(host.slice(dot + 1));
}

export function withScheme(text: string): string {
  if (SCHEME.test(text)) return text;
  const [, host, port] = HOST.exec(text.toLowerCase()) ?? [];
  const isSecure = host === undefined || (port ? TLS_PORT.test(port) : isPublic(host));
  return `${isSecure ? "https" : "http"}://${text}`;
}

export function fillAddress(template: string, terms: string): string {
  const encoded = encodeURIComponent(terms.toWellFormed());
  // `host:8080/` has no scheme, but `mailto:` and `geo:0,0?q=` do.
  const hasScheme = SCHEME.test(template) || /^[a-z][a-z\d+-]*:(?!\d+(?:\/|$))/i.test(template);
  const address = hasScheme ? template : `https://${template}`;
  return address.includes("{}") ? address.replaceAll("{}", encoded) : address + encoded;
}
