/** What `doctor` says about the folders that are walked. */
import { messageOf } from "../../base/errors.ts";
import { settings } from "../../config/settings.ts";
import { abbreviateHome } from "../../disk/paths.ts";
import { listFolder } from "../../disk/user-files.ts";
import type { Finding } from "../../plugin/finding.ts";
import { planFor } from "./plan.ts";
import { silenceAt } from "./reachable.ts";

export async function diagnoseRoots(id: string): Promise<Finding[]> {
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
  return [...findings.filter((finding) => finding !== undefined), summary];
}
