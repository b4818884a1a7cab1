import { diagnoseRoots } from "#desktop/documents/diagnose-roots.ts";
import { recentList } from "#desktop/documents/recent-list.ts";
import type { Finding } from "#plugin/finding.ts";
import { warningsFrom } from "#plugin/finding.ts";

export async function diagnose(): Promise<Finding[]> {
  const remedy = "until it is readable, recent documents do not come first";
  const { problems } = await recentList();
  return [...warningsFrom(problems, remedy), ...(await diagnoseRoots("documents"))];
}
