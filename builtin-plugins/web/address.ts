/** Tells a typed address from a file name or an application ID, and builds a rule's address. */

const SCHEME = /^[a-z][a-z\d+.-]*:\/\/|^(?:mailto|magnet|tel|spotify|apt|man|about):/i;
const HOST = /^([\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)*|\[[\da-f:]+\])(:\d{1,5})?([/?#]\S*)?$/iu;
const LOCAL_HOST = /^(?:localhost|\d{1,3}(?:\.\d{1,3}){3}|\[[\da-f:]+\]|.+\.(?:local|localhost|lan))$/i;
const COMMON_DOMAINS =
  /^(?:com|org|net|edu|gov|mil|int|info|biz|dev|app|xyz|site|online|tech|blog|wiki|shop|store|cloud|page|news|social|рф)$/;
/** Country domains that are more often the ending of a file. */
const FILE_ENDINGS =
  /^(?:md|py|rs|sh|js|ts|cs|rb|go|gz|xz|so|ps|db|hs|ml|mk|el|vb|kt|ko|po|mo|tf|am|ac|rc|ui)$/;
const REVERSE_DOMAIN = /^(?:org|com|net|io)\./;

/** The address to open, if that is what the text is. */
export function typedAddress(text: string): string | undefined {
  if (/\s/.test(text)) return undefined;
  if (SCHEME.test(text)) return text.replace(SCHEME, "") === "" ? undefined : text;
  const [, host, port, path] = HOST.exec(text) ?? [];
  if (host === undefined) return undefined;
  if (LOCAL_HOST.test(host)) return withScheme(text);
  const ending = /\.(\p{L}{2,})$/u.exec(host)?.[1]?.toLowerCase();
  if (ending === undefined) return undefined;
  if (port || path?.startsWith("/") || host.startsWith("www.")) return withScheme(text);
  const plausible = COMMON_DOMAINS.test(ending) || (ending.length === 2 && !FILE_ENDINGS.test(ending));
  return plausible && !REVERSE_DOMAIN.test(host) ? withScheme(text) : undefined;
}

/** For a typed address: servers on this machine or network rarely speak TLS. */
export function withScheme(text: string): string {
  if (SCHEME.test(text)) return text;
  return `${LOCAL_HOST.test(HOST.exec(text)?.[1] ?? "") ? "http" : "https"}://${text}`;
}

export function fillAddress(template: string, terms: string): string {
  const encoded = encodeURIComponent(terms.toWellFormed());
  // `host:8080/` has no scheme, but `mailto:` and `geo:0,0?q=` do.
  const hasScheme = SCHEME.test(template) || /^[a-z][a-z\d+-]*:(?!\d+(?:\/|$))/i.test(template);
  const address = hasScheme ? template : `https://${template}`;
  return address.includes("{}") ? address.replaceAll("{}", encoded) : address + encoded;
}
