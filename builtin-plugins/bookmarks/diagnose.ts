import { abbreviateHome } from "#disk/paths.ts";
import type { Finding } from "#plugin/finding.ts";
import { warningsFrom } from "#plugin/finding.ts";
import { catalogue } from "./catalogue.ts";

export async function diagnose(): Promise<Finding[]> {
  const { shelves, problems } = await catalogue();
  const remedy = "until it can be read, that profile's bookmarks are missing";
  const findings = [
    ...warningsFrom(problems, remedy),
    ...shelves.map(({ store: { browser, file }, list }): Finding => {
      return {
        level: "ok",
        message: `bookmarks: ${list.index.size} from ${browser}, in ${abbreviateHome(file)}`,
      };
    }),
  ];
  return findings.length > 0 ? findings : [{ level: "ok", message: "bookmarks: no browser profile has any" }];
}
