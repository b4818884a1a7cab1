import { diagnoseWalk } from "#desktop/documents/diagnose-walk.ts";
import { recentList } from "#desktop/documents/recent-list.ts";
import type { Finding } from "#plugin/finding.ts";

export async function diagnose(): Promise<Finding[]> {
  const remedy = "until it is readable, recent documents do not come first";
  const { problems } = await recentList();
  return [
    ...problems.map((problem): Finding => ({ ...problem, level: "warning", remedy })),
    ...(await diagnoseWalk("documents")),
  ];
}
