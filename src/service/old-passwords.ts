/** Takes passwords out of the files that earlier versions left behind. The caches are made anew by each build. */
import { statOf, writeAtomically } from "../disk/files.ts";
import { logPath } from "../disk/log.ts";
import { stateDirectory } from "../disk/paths.ts";
import { listFolder, loadBytes } from "../disk/user-files.ts";
import { withoutPasswords } from "../formats/passwords.ts";
import { cleanHistory, historyPath, MAX_HISTORY_BYTES } from "../ranking/history/file.ts";

export async function removeOldPasswords(): Promise<void> {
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
