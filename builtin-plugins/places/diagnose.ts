import { silenceAt } from "#desktop/documents/reachable.ts";
import type { Finding } from "#plugin/finding.ts";
import { warningsFrom } from "#plugin/finding.ts";
import { catalogue } from "./catalogue.ts";

export async function diagnose(): Promise<Finding[]> {
  const { targets, problems } = await catalogue();
  const paths = targets.filter((target) => target.startsWith("/"));
  const silent = new Set(
    (await Promise.all(paths.map(silenceAt))).flatMap((silence) => silence?.message ?? []),
  );
  const remedy = "correct or remove it; until then the places that it names are missing";
  return [
    ...warningsFrom(problems, remedy),
    ...[...silent].map(
      (message): Finding => ({
        level: "warning",
        message: `places: ${message}`,
        remedy: "reconnect or unmount it",
      }),
    ),
    { level: "ok", message: `places: ${targets.length}` },
  ];
}
