/** Where the X server listens, and the cookie that lets us in. Only servers on this machine are used. */
import { hostname } from "node:os";
import { readBytes, statOf } from "../../disk/files.ts";
import { home } from "../../disk/paths.ts";

export const COOKIE_KIND = "MIT-MAGIC-COOKIE-1";
const Family = { local: 256, any: 65535 };

export interface Display {
  socket: string;
  screen: number;
  /** Many servers let their own user in without one. */
  cookie?: Buffer;
}

export function currentDisplay(): Display {
  const { DISPLAY = "" } = process.env;
  const [, number, screen = "0"] = /^(?:unix)?:(\d+)(?:\.(\d+))?$/.exec(DISPLAY) ?? [];
  if (number === undefined) throw new Error(`DISPLAY=${DISPLAY} is not a display on this machine`);
  const path = `/tmp/.X11-unix/X${number}`;
  // A process with a /tmp of its own still reaches the abstract socket of the same name.
  return { socket: statOf(path) ? path : `\0${path}`, screen: Number(screen), cookie: cookieFor(number) };
}

/** An entry for this host's name is the best. One for another name may date from before a rename. */
function cookieFor(number: string): Buffer | undefined {
  const file = process.env.XAUTHORITY || `${home}/.Xauthority`;
  if (!statOf(file)?.isFile()) return undefined;
  const fitting = readEntries(readBytes(file)).filter(
    ({ family, display, kind }) =>
      Object.values(Family).includes(family) && [number, ""].includes(display) && kind === COOKIE_KIND,
  );
  return (fitting.find(({ family, host }) => family === Family.any || host === hostname()) ?? fitting[0])
    ?.cookie;
}

interface Entry {
  family: number;
  host: string;
  display: string;
  kind: string;
  cookie: Buffer;
}

/** An entry is a 16-bit family and four fields, each after its 16-bit length. One that is cut short is dropped. */
function readEntries(bytes: Buffer): Entry[] {
  const entries: Entry[] = [];
  let at = 0;
  const short = (): number => {
    at += 2;
    return at <= bytes.length ? bytes.readUInt16BE(at - 2) : 0;
  };
  const field = (): Buffer => {
    const length = short();
    at += length;
    return bytes.subarray(at - length, at);
  };
  while (at < bytes.length) {
    const entry = {
      family: short(),
      host: `${field()}`,
      display: `${field()}`,
      kind: `${field()}`,
      cookie: field(),
    };
    if (at <= bytes.length) entries.push(entry);
  }
  return entries;
}
