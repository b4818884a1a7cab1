/** How often the right row comes first on the shared machine: `bun run bench:ranking`. */
import { hasSharedData, installMachine, judgeRanking, labelledQueries } from "../tests/support/machine.ts";
import { cleanUp, SHARED } from "../tests/support/sandbox.ts";

if (!hasSharedData) {
  console.error(`This benchmark needs the data in ${SHARED}.`);
  process.exit(1);
}

const judged = await judgeRanking(installMachine(), labelledQueries()).finally(cleanUp);
for (const [kind, group] of [...Map.groupBy(judged, (each) => each.kind), ["all", judged]]) {
  const right = group.filter((each) => each.right).length;
  console.log(
    `${kind.padEnd(10)} ${`${right}/${group.length}`.padStart(8)} ${((100 * right) / group.length).toFixed(1).padStart(6)}%`,
  );
}
for (const { kind, locale, query, first, acceptable } of judged.filter((each) => !each.right)) {
  console.log(`miss (${kind}, ${locale}): "${query}" gave ${first}, not ${acceptable.join(" or ")}`);
}
