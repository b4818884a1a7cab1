import { within } from "#base/time.ts";
import { diagnoseRoots } from "#desktop/documents/diagnose-roots.ts";
import type { Finding } from "#plugin/finding.ts";
import { currentNames, MAX_NAMES } from "./names.ts";

/** Enough for the largest walk that is allowed, unless the disk is slow. */
const WALK_WAIT_MS = 5000;

export async function diagnose(): Promise<Finding[]> {
  const names = currentNames();
  const [findings] = await Promise.all([diagnoseRoots("find"), within(WALK_WAIT_MS, names.nearDone)]);
  if (names.isNearDone && names.count < MAX_NAMES) return findings;
  const message = names.isNearDone
    ? `find: only the first ${MAX_NAMES} files are searched`
    : `find: the walk takes over ${WALK_WAIT_MS / 1000} s, so deep files may not show at first`;
  return [
    { level: "warning", message, remedy: "narrow [find] roots or exclude in config.toml" },
    ...findings,
  ];
}
