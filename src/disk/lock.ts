/**
 * A lock between processes. It is a listening socket in Linux's abstract namespace, which the
 * kernel frees when its owner dies, so no crash can leave a stale lock behind.
 */
import { codeOf } from "../base/errors.ts";

const RETRY_MS = 3;
const GIVE_UP_MS = 3000;

export async function withLock<T>(name: string, work: () => Promise<T>): Promise<T> {
  const lock = await acquire(name);
  try {
    return await work();
  } finally {
    lock.stop(true);
  }
}

async function acquire(name: string): Promise<Bun.UnixSocketListener<undefined>> {
  const unix = `\0pop-launcher-${process.getuid?.()}-${Bun.hash.crc32(name)}`;
  const deadline = performance.now() + GIVE_UP_MS;
  while (performance.now() < deadline) {
    try {
      return Bun.listen({ unix, socket: { open: (socket) => socket.terminate(), data() {} } });
    } catch (error) {
      if (codeOf(error) !== "EADDRINUSE") throw error;
    }
    await Bun.sleep(RETRY_MS);
  }
  throw new Error(`another process keeps ${name} locked`);
}
