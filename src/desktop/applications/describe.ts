/** What an application can be found by, and how prominent it is. */
import { currentDesktops } from "../../base/session.ts";
import type { Sources } from "../../disk/sources.ts";
import { asBoolean, asList, asString } from "../../formats/desktop-entry.ts";
import { programName } from "../../formats/exec-line.ts";
import { withoutPasswords } from "../../formats/passwords.ts";
import type { Described } from "../../ranking/match/background.ts";
import type { Texts } from "../../ranking/match/fields.ts";
import { nameOfId, popularityOf, tableName } from "../../ranking/vocabulary/popularity.ts";
import { type Associations, associationsOf, readAssociationFiles } from "./associations.ts";
import type { Entry } from "./entry.ts";

/** Categories that name a toolkit or a desktop, and so say nothing of what a program is for. */
const NOT_A_PURPOSE =
  /^(X-.*|GNOME|KDE|XFCE|LXQt|MATE|DDE|COSMIC|GTK|Qt|Motif|Java|Core|Application|ConsoleOnly)$/;
/** An entry that only sets up another application, such as `Thunar Preferences`. */
const SETTINGS_OF_ANOTHER = /\S(?<!^System) (?:Settings|Preferences)$/i;

/** What people start many times a day, whichever program they have for it. */
const EVERYDAY = ["WebBrowser", "FileManager", "TerminalEmulator"];
const DESKTOPS = ["gnome", "kde", "xfce", "lxqt", "mate", "cosmic"];

/** The points that each sign in an entry adds to those of the public counts. */
const SIGNS = {
  byDefault: 12,
  everyday: 5,
  native: 2,
  opensFiles: 1,
  foreign: -4,
  settingsPage: -5,
  settingsOfAnother: -6,
  minor: -5,
};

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
      id: this.id,
      genericNames: this.both("GenericName").map(asString),
      keywords: ["Keywords", "X-KDE-Keywords", "X-GNOME-Keywords"].flatMap((key) =>
        this.both(key).flatMap(asList),
      ),
      categories: categories.filter((category) => !NOT_A_PURPOSE.test(category)),
      comments: this.both("Comment").map(asString).map(withoutPasswords),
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
    const marks = [...categories, ...asList(main.get("OnlyShowIn"))].map((mark) =>
      mark.toLowerCase().replace(/^x-/, ""),
    );
    const name = this.names.at(-1) ?? "";
    const isNative = marks.some((mark) => desktops.includes(mark));
    const signs: Record<keyof typeof SIGNS, unknown> = {
      byDefault: associations(this.key)?.byDefault.length,
      everyday: categories.some((category) => EVERYDAY.includes(category)),
      native: isNative,
      opensFiles: main.get("MimeType"),
      foreign: !isNative && marks.some((mark) => DESKTOPS.includes(mark)),
      settingsPage: asBoolean(main.get("NoDisplay")),
      settingsOfAnother: SETTINGS_OF_ANOTHER.test(this.plainName(name)),
      minor: asBoolean(main.get("Terminal")) || categories.includes("Screensaver"),
    };
    let sum = popularityOf([nameOfId(this.id), tableName(name), tableName(this.plainName(name))]);
    for (const sign of Object.keys(SIGNS) as (keyof typeof SIGNS)[]) if (signs[sign]) sum += SIGNS[sign];
    return sum;
  }

  /** `COSMIC Files` is to its own desktop what `Files` is to another. */
  private plainName(name: string): string {
    return name.replace(/^(\S+) /, (whole, first: string) =>
      this.scan.desktops.includes(first.toLowerCase()) ? "" : whole,
    );
  }

  private get id(): string {
    return this.key.slice(0, -".desktop".length);
  }
}
