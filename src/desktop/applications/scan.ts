/** Reads every desktop entry, and keeps those that this desktop shows. */

import { currentDesktops } from "../../base/session.ts";
import { Pace } from "../../base/time.ts";
import type { Sources } from "../../disk/sources.ts";
import { asBoolean, asList, asString } from "../../formats/desktop-entry.ts";
import { fieldTable } from "../../ranking/table.ts";
import { type Application, type Catalogue, type Identity, labelLine, labelsOf } from "./application.ts";
import { describer } from "./describe.ts";
import { type Entry, entryReader } from "./entry.ts";
import { originOf } from "./folders.ts";

interface Found {
  id: string;
  name: string;
  entry: Entry;
}

export async function scan(sources: Sources, roots: string[]): Promise<Catalogue> {
  const read = entryReader(sources);
  const desktops = currentDesktops();
  const [listed, unlisted]: [Found[], Found[]] = [[], []];
  const taken = new Set<string>();
  const undisplayedCopies = new Set<string>();
  const pace = new Pace();
  for (const root of roots) {
    for (const file of sources.walk(`${root}/applications`)) {
      const id = file.replaceAll("/", "-");
      // The user's copy of an entry means NoDisplay, even where it would keep a settings panel shown.
      if (root !== roots[0] && undisplayedCopies.delete(id))
        unlisted.push(
          ...listed.splice(
            listed.findIndex((found) => found.id === id),
            1,
          ),
        );
      if (!id.endsWith(".desktop") || taken.has(id)) continue;
      if (pace.due) await pace.pause();
      const entry = read(`${root}/applications/${file}`, true);
      if (!entry) continue;
      taken.add(id);
      if (!isApplication(entry)) continue;
      const isListed = isShown(entry, desktops) && isInstalled(entry, sources);
      (isListed ? listed : unlisted).push({ id, name: asString(entry.translate("Name")), entry });
      if (isListed && root === roots[0] && asBoolean(entry.main.get("NoDisplay"))) undisplayedCopies.add(id);
    }
  }
  return toCatalogue(listed, unlisted, sources);
}

function isApplication({ main, translate }: Entry): boolean {
  const startable = main.get("Exec") || asBoolean(main.get("DBusActivatable"));
  return (
    main.get("Type") === "Application" &&
    !asBoolean(main.get("Hidden")) &&
    Boolean(startable && translate("Name"))
  );
}

function isShown({ main }: Entry, desktops: string[]): boolean {
  const only = asList(main.get("OnlyShowIn")?.toLowerCase());
  const not = asList(main.get("NotShowIn")?.toLowerCase());
  for (const desktop of desktops) {
    // This overrides NoDisplay: it is how a desktop keeps its settings panels out of menus only.
    if (only.includes(desktop)) return true;
    if (not.includes(desktop)) return false;
  }
  return only.length === 0 && !asBoolean(main.get("NoDisplay"));
}

function isInstalled({ main }: Entry, sources: Sources): boolean {
  const program = asString(main.get("TryExec"));
  return program === "" || sources.hasProgram(program);
}

/** Nothing is made of an entry until it is asked for, since a first answer is waiting. */
function toCatalogue(listed: Found[], unlisted: Found[], sources: Sources): Catalogue {
  const all = [...listed, ...unlisted];
  const describe = describer(sources);
  const byName = Map.groupBy(listed, ({ name }) => name);
  const get = (at: number): Application => {
    const found = all[at] as Found;
    return toApplication(found, (at < listed.length && byName.get(found.name)) || [found]);
  };
  let labels: string[] | undefined;
  return {
    size: all.length,
    fields: fieldTable(listed.map(({ id, entry }) => describe(id, entry))),
    get,
    called(text) {
      labels ??= all.map((found) => labelsOf(toIdentity(found)));
      const line = labelLine(text);
      return labels.flatMap((label, at) => (label.includes(line) ? at : []));
    },
  };
}

function toIdentity({ id, name, entry: { main, translate } }: Found): Identity {
  return {
    id,
    name,
    icon: asString(translate("Icon")),
    wmClass: asString(main.get("StartupWMClass")) || undefined,
  };
}

function toApplication(found: Found, namesakes: Found[]): Application {
  const { path, main } = found.entry;
  return {
    ...toIdentity(found),
    path,
    description: descriptionOf(found, namesakes),
    nonDefaultGpu:
      asBoolean(main.get("PrefersNonDefaultGPU") ?? main.get("X-KDE-RunOnDiscreteGpu")) || undefined,
  };
}

/** Rows of one name get their source; and their ID, where even that is the same. */
function descriptionOf(found: Found, namesakes: Found[]): string {
  const comment = ({ entry }: Found): string => asString(entry.translate("Comment"));
  if (namesakes.length === 1) return comment(found);
  const labelled = (each: Found): string =>
    [originOf(each.entry.path), comment(each)].filter(Boolean).join(" – ");
  const label = labelled(found);
  return namesakes.some((other) => other !== found && labelled(other) === label)
    ? `${label} (${found.id})`
    : label;
}
