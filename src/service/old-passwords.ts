/** Takes passwords out of the files that earlier versions left behind. */
import { rm } from "node:fs/promises";
import { settings } from "../config/settings.ts";
import { statOf, writeAtomically } from "../disk/files.ts";
import { logPath } from "../disk/log.ts";
import { cacheDirectory, stateDirectory } from "../disk/paths.ts";
import { guarded } from "../disk/shares.ts";
import { listFolder, loadBytes } from "../disk/user-files.ts";
import { withoutPasswords } from "../formats/passwords.ts";
import { cleanHistory, historyPath, MAX_HISTORY_BYTES } from "../ranking/history/file.ts";

export async function removeOldPasswords(): Promise<void> {
  // While the bookmarks are on, they replace another build's copies themselves.
  const copies = `${cacheDirectory}/bookmarks`;
  if (settings().disabled.includes("bookmarks"))
    await guarded(copies, () => rm(copies, { recursive: true, force: true }));
  if (!statOf(stateDirectory)?.isDirectory()) return;
  for (const { name } of await listFolder(stateDirectory)) {
    const path = `${stateDirectory}/${name}`;
    if (path.startsWith(logPath) || path.startsWith(`${historyPath}.damaged-`)) await cleanFile(path);
  }
  await cleanHistory();
}

async function cleanFile(path: string): Promise<void> {
  const status = statOf(path);
  if (!status?.isFile() || status.size > MAX_HISTORY_BYTES) return;
  const text = (await loadBytes(path, MAX_HISTORY_BYTES)).toString();
  const clean = withoutPasswords(text);
  if (clean !== text) await writeAtomically(path, clean);
}
