import { diagnoseWalk } from "#desktop/documents/diagnose-walk.ts";
import type { Finding } from "#plugin/finding.ts";
import { recentFiles } from "./recent-files.ts";

export async function diagnose(): Promise<Finding[]> {
  const remedy = "until it is readable, recent documents do not come first";
  const { problems } = await recentFiles();
  return [
    ...problems.map((problem): Finding => ({ ...problem, level: "warning", remedy })),
    ...(await diagnoseWalk("documents")),
  ];
}
