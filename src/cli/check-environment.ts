/** What `doctor` says about the surroundings that the service and its programs start in. */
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
