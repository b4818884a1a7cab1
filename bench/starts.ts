/** From the start of a launcher to its first answer. */
import { rmSync } from "node:fs";
import { interleaved, startToAnswer } from "./measure.ts";

const ROUNDS = 41;
const DISK_ROUNDS = 15;

/** `dd` calls `posix_fadvise` with `DONTNEED`, which drops only the pages that have been written out. */
function dropFromMemory(path) {
  Bun.spawnSync(["sync", path]);
  Bun.spawnSync(["dd", `if=${path}`, "iflag=nocache", "count=0"]);
}

export async function measureStarts(contenders, floorBinary) {
  // The run with no index comes first, and leaves one for the other two.
  const measures = contenders.flatMap(({ box, binary }) => [
    () => {
      rmSync(box.path(".cache"), { recursive: true, force: true });
      return startToAnswer(box, binary, "f");
    },
    () => startToAnswer(box, binary, "f"),
    () => startToAnswer(box, binary, ""),
  ]);
  const [floor, ...times] = await interleaved(ROUNDS, [
    () => startToAnswer(contenders[0].box, floorBinary, "f"),
    ...measures,
  ]);
  const fromDisk = await interleaved(
    DISK_ROUNDS,
    contenders.map(({ box, binary }) => () => {
      dropFromMemory(binary);
      return startToAnswer(box, binary, "f");
    }),
  );
  return contenders.map((_, at) => {
    const [noCache, letter, empty] = times.slice(3 * at);
    return { floor, noCache, letter, empty, fromDisk: fromDisk[at] };
  });
}
