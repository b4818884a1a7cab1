import { diagnoseRoots } from "#desktop/documents/diagnose-roots.ts";
import { recentList } from "#desktop/documents/recent-list.ts";
import type { Finding } from "#plugin/finding.ts";
import { warningsFrom } from "#plugin/finding.ts";
import { MAX_INDEX_BYTES, storedBytes } from "./store.ts";

const FULL: Finding = {
  level: "warning",
  message: `documents: the index has reached ${MAX_INDEX_BYTES / 2 ** 20} MB, so further folders are not searched`,
  remedy: "narrow [find] roots or exclude in config.toml",
};

export async function diagnose(): Promise<Finding[]> {
  const remedy = "until it is readable, recent documents do not come first";
  const { problems } = await recentList();
  const isFull = (await storedBytes()) >= MAX_INDEX_BYTES;
  return [
    ...warningsFrom(problems, remedy),
    ...(isFull ? [FULL] : []),
    ...(await diagnoseRoots("documents")),
  ];
}
