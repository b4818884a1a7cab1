/** Network shares for tests: FUSE mounts that only the started program sees. */
import { existsSync, mkdirSync } from "node:fs";
import { BINARY, ROOT, which } from "./sandbox.ts";

const AS_ROOT = process.getuid() === 0 ? [] : ["--user", "--map-root-user"];

export function lacksFuse() {
  const works = () => Bun.spawnSync([which("unshare"), ...AS_ROOT, "--mount", "true"]).success;
  return !process.env.CI && !(existsSync("/dev/fuse") && which("unshare") && works());
}

/**
 * The arguments and options for `box.start` or `box.run`, with a share at `folder` that nobody serves.
 * Given `files`, it serves those empty files instead, until the file `<folder>.dead` appears.
 */
export function withShare(box, folder, args = [], files = undefined) {
  mkdirSync(box.path(folder), { recursive: true });
  const mounter = [which("python3"), `${ROOT}/tests/fixtures/share.py`, box.path(folder)];
  return [
    [...AS_ROOT, "--mount", ...mounter, JSON.stringify(files ?? null), BINARY, ...args],
    { binary: which("unshare") },
  ];
}
