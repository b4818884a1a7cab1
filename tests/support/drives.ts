/** Drives for tests: mounts under `/media` that only the started program sees. */
import { existsSync } from "node:fs";
import { BINARY, which } from "./sandbox.ts";

const NAMESPACE = [...(process.getuid() === 0 ? [] : ["--user", "--map-root-user"]), "--mount"];

export function lacksMounts() {
  const works = () => Bun.spawnSync([which("unshare"), ...NAMESPACE, "true"]).success;
  return !process.env.CI && !(existsSync("/media") && which("unshare") && which("mount") && works());
}

/** The arguments and options for `box.start` or `box.run`, with `folder` mounted at `/media/me/<label>`. */
export function withDrive(box, label, folder, args = []) {
  const script = `${which("mount")} -t tmpfs none /media && ${which("mkdir")} -p "$1" &&
    ${which("mount")} --bind "$2" "$1" && shift 2 && exec "$@"`;
  const operands = [`/media/me/${label}`, box.path(folder), BINARY, ...args];
  return [[...NAMESPACE, which("sh"), "-c", script, "sh", ...operands], { binary: which("unshare") }];
}
