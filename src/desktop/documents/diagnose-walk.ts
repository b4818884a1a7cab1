/** What `doctor` says about the folders that are walked. */
import { messageOf } from "../../base/errors.ts";
import { within } from "../../base/time.ts";
import { settings } from "../../config/settings.ts";
import { abbreviateHome } from "../../disk/paths.ts";
import { listFolder } from "../../disk/user-files.ts";
import type { Finding } from "../../plugin/finding.ts";
import { silenceAt } from "./reachable.ts";
import { currentWalk, planFor } from "./shared-walk.ts";
import { MAX_ENTRIES } from "./walk.ts";

/** Enough for the largest walk that is allowed, unless the disk is slow. */
const WALK_WAIT_MS = 5000;

export async function diagnoseWalk(id: string): Promise<Finding[]> {
  const { roots, mountPoints } = await planFor(settings().find);
  const inside = mountPoints.filter((path) => roots.some((root) => path !== root && path.startsWith(root)));
  const unread = (path: string, error: unknown): Finding => ({
    level: "warning",
    message: `${id}: ${abbreviateHome(path)} is not searched: ${messageOf(error)}`,
    remedy: "make it readable again, or change [find] roots or exclude in config.toml",
  });
  const findings = await Promise.all([
    ...roots.map((root) =>
      listFolder(root).then(
        () => undefined,
        (error: unknown) => unread(root, error),
      ),
    ),
    ...inside.map((path) => silenceAt(path).then((silence) => silence && unread(path, silence))),
  ]);
  const summary: Finding = { level: "ok", message: `${id}: searches ${roots.map(abbreviateHome).join(" ")}` };
  return [...findings.filter((finding) => finding !== undefined), ...(await sizeFindings(id)), summary];
}

async function sizeFindings(id: string): Promise<Finding[]> {
  const walk = await currentWalk();
  await within(WALK_WAIT_MS, walk.nearDone);
  const { isNearDone, entries } = walk;
  if (isNearDone && entries < MAX_ENTRIES) return [];
  const message = isNearDone
    ? `${id}: only the first ${MAX_ENTRIES} files are searched`
    : `${id}: the walk takes over ${WALK_WAIT_MS / 1000} s, so deep files may not show at first`;
  return [{ level: "warning", message, remedy: "narrow [find] roots or exclude in config.toml" }];
}
