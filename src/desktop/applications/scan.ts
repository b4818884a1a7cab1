/** Reads every desktop entry, and keeps those that this desktop shows. */

import { currentDesktops } from "../../base/session.ts";
import { Pace } from "../../base/time.ts";
import type { Sources } from "../../disk/sources.ts";
import { asBoolean, asList, asString } from "../../formats/desktop-entry.ts";
import { programName } from "../../formats/exec-line.ts";
import { fieldsOf } from "../../ranking/fields.ts";
import type { Application, Catalogue, Identity } from "./application.ts";
import { type Entry, entryReader } from "./entry.ts";
import { originOf } from "./folders.ts";

/** Categories that name a toolkit or a desktop, and so say nothing of what a program is for. */
const NOT_A_PURPOSE =
  /^(X-.*|GNOME|KDE|XFCE|LXQt|MATE|DDE|COSMIC|GTK|Qt|Motif|Java|Core|Application|ConsoleOnly)$/;

export async function scan(sources: Sources, roots: string[]): Promise<Catalogue> {
  const read = entryReader(sources);
  const desktops = currentDesktops();
  const catalogue: Catalogue = { listed: [], unlisted: [] };
  const taken = new Set<string>();
  const undisplayedCopies = new Set<string>();
  const pace = new Pace();
  for (const root of roots) {
    for (const file of sources.walk(`${root}/applications`)) {
      const id = file.replaceAll("/", "-");
      // The user's copy of an entry means NoDisplay, even where it would keep a settings panel shown.
      if (root !== roots[0] && undisplayedCopies.delete(id)) {
        catalogue.unlisted.push(
          ...catalogue.listed.splice(
            catalogue.listed.findIndex((listed) => listed.id === id),
            1,
          ),
        );
      }
      if (!id.endsWith(".desktop") || taken.has(id)) continue;
      if (pace.due) await pace.pause();
      const entry = read(`${root}/applications/${file}`);
      if (!entry) continue;
      taken.add(id);
      if (!isApplication(entry)) continue;
      if (isShown(entry, desktops) && isInstalled(entry, sources)) {
        catalogue.listed.push(toApplication(id, entry, desktops));
        if (root === roots[0] && asBoolean(entry.main.get("NoDisplay"))) undisplayedCopies.add(id);
      } else {
        catalogue.unlisted.push(toIdentity(id, entry));
      }
    }
  }
  tellApart(catalogue.listed);
  return catalogue;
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

function toIdentity(id: string, { main, translate }: Entry): Identity {
  const wmClass = asString(main.get("StartupWMClass")) || undefined;
  return { id, name: asString(translate("Name")), icon: asString(translate("Icon")), wmClass };
}

function toApplication(id: string, entry: Entry, desktops: string[]): Application {
  const { path, main, translate } = entry;
  const both = (key: string): (string | undefined)[] => [...new Set([translate(key), main.get(key)])];
  const categories = asList(main.get("Categories"));
  const isNative = categories.some((category) => desktops.includes(category.toLowerCase()));
  const texts = (key: string): string[] => both(key).map(asString).filter(Boolean);
  return {
    ...toIdentity(id, entry),
    path,
    description: asString(translate("Comment")),
    nonDefaultGpu:
      asBoolean(main.get("PrefersNonDefaultGPU") ?? main.get("X-KDE-RunOnDiscreteGpu")) || undefined,
    fields: fieldsOf({
      names: texts("Name"),
      program: programName(asString(main.get("Exec"))),
      id: id.slice(0, -".desktop".length),
      genericNames: texts("GenericName"),
      keywords: ["Keywords", "X-KDE-Keywords", "X-GNOME-Keywords"].flatMap(both).flatMap(asList),
      standing: asBoolean(main.get("Terminal")) ? -1 : Number(isNative),
      categories: categories.filter((category) => !NOT_A_PURPOSE.test(category)),
      comments: texts("Comment"),
    }),
  };
}

/** Rows of one name get their source; and their ID, where even that is the same. */
function tellApart(applications: Application[]): void {
  for (const namesakes of Map.groupBy(applications, ({ name }) => name).values()) {
    if (namesakes.length === 1) continue;
    const labelled = ({ path, description }: Application): string =>
      [originOf(path), description].filter(Boolean).join(" – ");
    for (const [label, twins] of Map.groupBy(namesakes, labelled)) {
      for (const twin of twins) twin.description = twins.length === 1 ? label : `${label} (${twin.id})`;
    }
  }
}
