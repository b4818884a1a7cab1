/** For `doctor`: why each entry in the user's own folder is not shown, and what the desktop says of their use. */
import { currentDesktops } from "#base/session.ts";
import { Pace } from "#base/time.ts";
import { settings } from "#config/settings.ts";
import { type Entry, entryReader } from "#desktop/applications/entry.ts";
import { type Explanation, explainFault, explainRestriction } from "#desktop/applications/explain.ts";
import { applicationRoots } from "#desktop/applications/folders.ts";
import { scan } from "#desktop/applications/scan.ts";
import { standaloneFiles } from "#desktop/applications/scan-standalones.ts";
import { readSigns } from "#desktop/applications/signs/read.ts";
import { whyUnlisted, whyUnusable } from "#desktop/applications/visibility.ts";
import { statOf } from "#disk/files.ts";
import { dataHome } from "#disk/paths.ts";
import { Sources } from "#disk/sources.ts";
import { asString } from "#formats/desktop-entry.ts";
import { type Finding, warningsFrom } from "#plugin/finding.ts";

/** Files that cannot be read at all are left out, since `doctor` reports those for every folder. */
export async function diagnose(): Promise<Finding[]> {
  const folder = `${dataHome}/applications`;
  const sources = new Sources();
  const read = entryReader(sources);
  const catalogue = await scan(new Sources(), applicationRoots());
  const ofEntries = sources.walk(folder).flatMap((name): Finding[] => {
    const [file, id] = [`${folder}/${name}`, name.replaceAll("/", "-")];
    const entry = read(file);
    if (!entry) return [];
    if (!name.endsWith(".desktop")) {
      const message = "not shown: its name does not end in .desktop";
      return [{ level: "warning", file, message, remedy: "rename it, or move it away" }];
    }
    const isListed = catalogue.called(id).some((at) => at < catalogue.table.size);
    const explanation = explain(entry, id, isListed, sources);
    return explanation ? [{ ...explanation, file, line: lineOf(explanation.key, file, sources) }] : [];
  });
  const brokenLinks = sources
    .list(folder)
    .map((name) => `${folder}/${name}`)
    .filter((file) => file.endsWith(".desktop") && !statOf(file))
    .map((file): Finding => {
      const message = "not shown: it is a link to a file that is gone";
      return { level: "warning", file, message, remedy: "remove it, or link it anew" };
    });
  return [...ofEntries, ...brokenLinks, ...diagnoseStandalones(), ...(await diagnoseSigns())];
}

function diagnoseStandalones(): Finding[] {
  const sources = new Sources();
  const message = "not an application: it is not executable, which `chmod +x` makes it";
  return standaloneFiles(sources)
    .filter((file) => sources.stat(file)?.isFile() && !sources.hasProgram(file))
    .map((file) => ({ level: "ok", file, message }));
}

async function diagnoseSigns(): Promise<Finding[]> {
  const sources = new Sources();
  const { favourites, use } = await readSigns(sources, new Pace());
  const used = settings().history ? Object.keys(use).length : "not read, since the history is off";
  return [
    {
      level: "ok",
      message: `the desktop's favourites: ${favourites.length}; in its records of use: ${used}`,
    },
    ...warningsFrom(sources.problems, "until it can be read, applications are ranked without it"),
  ];
}

function explain(entry: Entry, id: string, isListed: boolean, sources: Sources): Explanation | undefined {
  const fault = whyUnusable(entry);
  if (fault && fault !== "Hidden") return explainFault(entry, fault);
  // If nothing else explains it, the entry is the user's copy of a settings page, for which NoDisplay counts.
  const key = fault ?? whyUnlisted(entry, currentDesktops(), sources) ?? (isListed ? undefined : "NoDisplay");
  if (key) return explainRestriction(entry, key);
  const hiddenAs = [id, asString(entry.translate("Name"))].find((each) => settings().hidden.includes(each));
  if (hiddenAs === undefined) return undefined;
  return { level: "ok", key: "Name", message: `not shown: the setting "hidden" names "${hiddenAs}"` };
}

function lineOf(key: string, file: string, sources: Sources): number {
  const lines = sources.parse(file, (text) => text.split("\n")) ?? [];
  const at = lines.findIndex((line) => line.split("=")[0]?.trim() === key);
  return Math.max(at, 0) + 1;
}
