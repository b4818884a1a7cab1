/** Passwords in addresses. None is stored, logged or shown: only the program that opens the address gets it. */

const USER = String.raw`(:\/\/[^\s"/?#:[]*)`;
/** The schemes after whose `name:` only a port or a password can stand. */
export const LOGIN_SCHEMES = "https?|s?ftps?|smb|cifs|afp|nfs|fish|ssh|(?:web)?davs?|vnc|rdp|rtsp|git";

/** In each, the first group stays. */
const FORMS = [
  // smb://ann:secret@nas. People leave a `/`, `?` or `#` in it unescaped, but digits before one are a port.
  String.raw`${USER}:(?:[^\s"/?#]*|(?!\d*[/?#])[^\s"@]{1,256})(?=@)`,
  // smb://ann:secr, as it is while being typed.
  String.raw`(\b(?:${LOGIN_SCHEMES})${USER}):(?=[^\s"/@\p{L}]*\p{L})[^\s"/@]*(?![^\s"])`,
  // ssh ann:secret@nas. With no scheme, only the program tells it from `docker pull image:tag@digest`.
  String.raw`(\b(?:ssh|sftp|lftp|mosh|curl|wget|www) +(?:-\S+ +){0,8}[\w.-]+):[^\s"/]+(?=@)`,
  // An address inside another's query.
  String.raw`(%3A%2F%2F(?:(?!%3A|%2F)[^\s"&])*)%3A(?:(?!%2F)[^\s"&])*(?=%40)`,
  // https://nas/login?password=secret
  String.raw`([?&](?:password|passwd|pwd|pass)=)[^\s"&#]+`,
];

/** Every form holds one of these. The forms are slow to compile, and few texts need them. */
const SIGN = /:\/\/[^\s"/?#:]*:| [\w.-]+:[^\s"/]+@|%3A%2F%2F|[?&]p(?:ass|wd)/i;

let patterns: RegExp[] | undefined;

/** Any text, with the password taken out of each address in it. The user's name stays. */
export function withoutPasswords(text: string): string {
  if (!(text.includes("://") || text.includes("=") || text.includes("@")) || !SIGN.test(text)) return text;
  patterns ??= FORMS.map((form) => new RegExp(form, "giu"));
  return patterns.reduce((rest, pattern) => rest.replace(pattern, "$1"), text);
}
