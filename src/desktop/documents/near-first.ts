/** Keeps the rows of local files from waiting for a share. */
import { findShareOf } from "../../disk/share-paths.ts";

/** Awaits `asked`, one promise for each path. If some lie on a share, the others are published first. */
export async function nearFirst<T>(
  paths: (string | undefined)[],
  asked: Promise<T>[],
  publish: (near: T[]) => void,
): Promise<T[]> {
  const shares = await Promise.all(paths.map((path) => path && findShareOf(path)));
  if (shares.some(Boolean)) publish(await Promise.all(asked.filter((_, at) => !shares[at])));
  return Promise.all(asked);
}
