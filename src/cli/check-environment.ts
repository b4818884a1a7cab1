/** What `doctor` says about the surroundings that the service and its programs start in. */
import { mounts } from "../disk/mounts.ts";
import { answers } from "../disk/share-health.ts";
import { shareOf } from "../disk/share-paths.ts";
import type { Finding } from "../plugin/finding.ts";
import { systemTool } from "../process/processes.ts";

export function checkEnvironment(): Finding[] {
  // The build makes the runtime deaf to its other variables.
  const findings = Object.keys(process.env)
    .filter((name) => name.startsWith("BUN_JSC_"))
    .map(
      (name): Finding => ({
        level: "warning",
        message: `${name} changes the engine that this program runs on, and a wrong value stops it`,
        remedy: "set it only for the commands that need it, not for the whole session",
      }),
    );
  if (systemTool("prlimit")) return findings;
  const message = "there is no prlimit, so programs inherit a raised limit of open files";
  return [...findings, { level: "warning", message, remedy: "install util-linux" }];
}

/** Names each share that does not answer, with those of the launcher's `folders` that lie on it. */
export async function checkShares(folders: string[]): Promise<Finding[]> {
  const hidden = Map.groupBy(new Set(folders), (folder) => shareOf(folder));
  // To ask an automatic mount would mount it, so that is done only where one of the folders needs it.
  const mounted = mounts().flatMap(({ path, type }) => (type === "autofs" ? [] : shareOf(path)));
  const shares = [...new Set([...hidden.keys(), ...mounted])].filter((share) => share !== undefined);
  const alive = await Promise.all(shares.map(answers));
  return shares
    .filter((_, index) => !alive[index])
    .map((share) => ({
      level: "warning",
      message: `the share at ${share} does not answer, so nothing is found in ${hidden.get(share)?.join(", ") ?? "it"}`,
      remedy: "reconnect it, or unmount it",
    }));
}
