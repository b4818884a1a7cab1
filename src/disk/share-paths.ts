/**
 * Which network share a path lies on, directly or through links. Any call on a share can hang, so
 * the path is followed one name at a time, and only as far as the share's own folder.
 */
import { lstatSync, readlinkSync, realpathSync } from "node:fs";
import { fromBytes, onDisk } from "./file-names.ts";
import { type Mount, mounts, readMounts } from "./mounts.ts";

/** The file systems that a server or a program answers for, besides all kinds of FUSE. */
const SERVED = "nfs nfs4 cifs smb3 smbfs ncpfs afs ceph lustre glusterfs 9p davfs coda autofs fuse".split(
  " ",
);
/** How long the mount table, and what was learnt of links, is believed. */
const TRUST_MS = 1000;
/** The kernel gives up on a path at this many links too. */
const MAX_LINKS = 40;

/** Where a path leads. `real` has no link in it up to the share, and is empty for `/`. */
interface Way {
  real: string;
  share?: string;
}

interface Knowledge {
  at: number;
  shares: Set<string>;
  /** Mounts in which each folder is a share of its own, such as GVFS's. */
  hubs: Set<string>;
  folders: Map<string, Way>;
}

let known: Knowledge | undefined;
let reading: Promise<Knowledge> | undefined;
let realHome: string | undefined;

/** The folder at which the path's share is mounted, if it is on one. */
export function shareOf(path: string, isNoLink: boolean = false): string | undefined {
  const knowledge = current() ?? learn(mounts());
  if (knowledge.shares.size === 0) return undefined;
  const steps = follow(absolute(path), knowledge, { left: MAX_LINKS }, isNoLink);
  let step = steps.next();
  while (!step.done) step = steps.next(targetOf(step.value));
  return step.value.share;
}

export function hasShares(): boolean {
  return (current() ?? learn(mounts())).shares.size > 0;
}

/** As `shareOf`, off the event loop. */
export async function findShareOf(path: string, isNoLink: boolean = false): Promise<string | undefined> {
  const knowledge = current() ?? (await relearn());
  if (knowledge.shares.size === 0) return undefined;
  const { readlink } = await import("node:fs/promises");
  const steps = follow(absolute(path), knowledge, { left: MAX_LINKS }, isNoLink);
  let step = steps.next();
  while (!step.done) step = steps.next(await readlink(onDisk(step.value), "latin1").then(fromBytes, noLink));
  return step.value.share;
}

/** Makes the next question look at the disk again, since a link or a mount may have been made. */
export function forgetShares(): void {
  known = undefined;
}

function current(): Knowledge | undefined {
  return known && Math.abs(Date.now() - known.at) < TRUST_MS ? known : undefined;
}

function relearn(): Promise<Knowledge> {
  reading ??= readMounts().then((table) => {
    reading = undefined;
    return learn(table);
  });
  return reading;
}

function learn(table: Mount[]): Knowledge {
  known = { at: Date.now(), shares: new Set(), hubs: new Set(), folders: new Map() };
  for (const { path, type, options } of table) {
    if (!(SERVED.includes(type) || type.startsWith("fuse.")) || isIndispensable(path)) continue;
    known.shares.add(path);
    if (type === "fuse.gvfsd-fuse" || options.includes(",indirect")) known.hubs.add(path);
  }
  return known;
}

/** Nothing works without the home folder or this program, so a share that holds one is treated as a local disk. */
function isIndispensable(share: string): boolean {
  const { HOME = "/" } = process.env;
  try {
    realHome ??= realpathSync.native(HOME);
  } catch {
    // A home that does not exist is on no share.
    realHome = HOME;
  }
  return (
    share === "/" || [HOME, realHome, process.execPath].some((path) => `${path}/`.startsWith(`${share}/`))
  );
}

/** Yields each local path that could be a link, and is given its target if it is one. */
function* follow(
  path: string,
  knowledge: Knowledge,
  links: { left: number },
  isNoLink: boolean = false,
): Generator<string, Way, string | undefined> {
  if (path === "") return { real: "" };
  const slash = path.lastIndexOf("/");
  const [folder, name] = [path.slice(0, slash), path.slice(slash + 1)];
  if (name === "") return yield* follow(folder, knowledge, links, isNoLink);
  const parent = knowledge.folders.get(folder) ?? (yield* follow(folder, knowledge, links));
  knowledge.folders.set(folder, parent);
  if (name === ".") return parent;
  if (name === "..")
    return { ...parent, real: parent.real.slice(0, Math.max(0, parent.real.lastIndexOf("/"))) };
  const real = `${parent.real}/${name}`;
  if (knowledge.shares.has(real) || knowledge.hubs.has(parent.real)) return { real, share: real };
  if (parent.share !== undefined || isNoLink) return { real, share: parent.share };
  const target = yield real;
  if (target === undefined || links.left-- <= 0) return { real };
  return yield* follow(target.startsWith("/") ? target : `${parent.real}/${target}`, knowledge, links);
}

function targetOf(path: string): string | undefined {
  try {
    const isLink = lstatSync(onDisk(path), { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? fromBytes(readlinkSync(onDisk(path), "latin1")) : undefined;
  } catch {
    return noLink();
  }
}

/** What cannot be read as a link leads no further. The call that follows will report why. */
function noLink(): undefined {
  return undefined;
}

function absolute(path: string): string {
  return path.startsWith("/") ? path : `${process.cwd()}/${path}`;
}
