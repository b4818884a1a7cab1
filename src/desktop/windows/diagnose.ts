/** What `doctor` says about the session's window source. */
import { messageOf } from "../../base/errors.ts";
import { settings } from "../../config/settings.ts";
import type { Finding } from "../../plugin/finding.ts";
import type { WindowSource } from "./source.ts";

export async function diagnose(name: string, source: WindowSource, remedy: string): Promise<Finding[]> {
  try {
    const needsWorkspaces = settings().windows.current_workspace_only;
    const windows = await source.list(needsWorkspaces);
    const findings: Finding[] = [{ level: "ok", message: `window source: ${name}, ${windows.length} open` }];
    const faults = (await source.diagnose?.()) ?? [];
    const tellsNone = windows.length > 0 && windows.every(({ isElsewhere }) => isElsewhere === undefined);
    // A source with a fault may tell them once that is mended.
    if (needsWorkspaces && tellsNone && faults.length === 0)
      findings.push({
        level: "warning",
        message: `${name} does not tell a window's workspace, so all windows are listed`,
        remedy: "remove windows.current_workspace_only from the settings",
      });
    return [...findings, ...faults];
  } catch (error) {
    return [{ level: "warning", message: `window source: ${name}: ${messageOf(error)}`, remedy }];
  } finally {
    source.disconnect();
  }
}
