/** What an application can be found by, and how prominent it is. */
import { currentDesktops } from "../../base/session.ts";
import type { Sources } from "../../disk/sources.ts";
import { asBoolean, asList, asString } from "../../formats/desktop-entry.ts";
import { programName } from "../../formats/exec-line.ts";
import type { Described } from "../../ranking/match/background.ts";
import type { Texts } from "../../ranking/match/fields.ts";
import { type Associations, associationsOf, readAssociationFiles } from "./associations.ts";
import type { Entry } from "./entry.ts";

/** Categories that name a toolkit or a desktop, and so say nothing of what a program is for. */
const NOT_A_PURPOSE =
  /^(X-.*|GNOME|KDE|XFCE|LXQt|MATE|DDE|COSMIC|GTK|Qt|Motif|Java|Core|Application|ConsoleOnly)$/;
/** An entry that only sets up another application, such as `Thunar Preferences`. */
const SETTINGS_OF_ANOTHER = /\S(?<!^System) (?:Settings|Preferences)$/i;

/** What each sign adds to an application's standing. */
const STANDING = { byDefault: 3, native: 2, opensFiles: 1, settings: -1, settingsOfAnother: -1, minor: -3 };

/** What the applications of one scan share. */
interface Scan {
  desktops: string[];
  associations(id: string): Associations | undefined;
}

/** Any other file that it needs is read through `sources` here, and not later in `texts`. */
export function describer(sources: Sources): (id: string, entry: Entry) => Described {
  const files = readAssociationFiles(sources);
  const ids: string[] = [];
  let byId: Map<string, Associations> | undefined;
  const scan: Scan = {
    desktops: currentDesktops(),
    associations(id) {
      if (!byId) {
        const installed = new Set(files.length > 0 ? ids : []);
        byId = associationsOf(files, (each) => installed.has(each));
      }
      return byId.get(id);
    },
  };
  return (id, entry) => {
    ids.push(id);
    return new DescribedEntry(id, entry, scan);
  };
}

/** A class, so that thousands of entries share their functions. */
class DescribedEntry implements Described {
  readonly names: string[];
  private known?: Texts;

  constructor(
    readonly key: string,
    private readonly entry: Entry,
    private readonly scan: Scan,
  ) {
    this.names = this.both("Name").map(asString);
  }

  texts(): Texts {
    if (this.known) return this.known;
    const { main } = this.entry;
    const categories = asList(main.get("Categories"));
    this.known = {
      names: this.names,
      program: programName(asString(main.get("Exec"))),
      id: this.key.slice(0, -".desktop".length),
      genericNames: this.both("GenericName").map(asString),
      keywords: ["Keywords", "X-KDE-Keywords", "X-GNOME-Keywords"].flatMap((key) =>
        this.both(key).flatMap(asList),
      ),
      categories: categories.filter((category) => !NOT_A_PURPOSE.test(category)),
      comments: this.both("Comment").map(asString),
    };
    return this.known;
  }

  types(): { opened: string[]; byDefault: string[] } {
    const declared = asList(this.entry.main.get("MimeType"));
    const changes = this.scan.associations(this.key);
    if (!changes) return { opened: declared, byDefault: [] };
    const { added, removed, byDefault } = changes;
    return { opened: [...declared.filter((type) => !removed.has(type)), ...added, ...byDefault], byDefault };
  }

  /** The translated value, and the English one where that differs. */
  private both(key: string): string[] {
    const [translated, english] = [this.entry.translate(key), this.entry.main.get(key)];
    if (!translated) return [];
    return english && english !== translated ? [translated, english] : [translated];
  }

  prior(): number {
    const { main } = this.entry;
    const categories = asList(main.get("Categories"));
    const { desktops, associations } = this.scan;
    const marks = [...categories, ...asList(main.get("OnlyShowIn"))];
    const setsUpAnother = SETTINGS_OF_ANOTHER.test(this.names.at(-1) ?? "");
    const signs: Record<keyof typeof STANDING, unknown> = {
      byDefault: associations(this.key)?.byDefault.length,
      native:
        !setsUpAnother && marks.some((mark) => desktops.includes(mark.toLowerCase().replace(/^x-/, ""))),
      opensFiles: main.get("MimeType"),
      settings: categories.includes("Settings"),
      settingsOfAnother: setsUpAnother,
      minor: asBoolean(main.get("Terminal")) || categories.includes("Screensaver"),
    };
    let sum = 0;
    for (const sign of Object.keys(STANDING) as (keyof typeof STANDING)[])
      if (signs[sign]) sum += STANDING[sign];
    return 4 * sum;
  }
}
