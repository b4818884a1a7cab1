/** What an application can be found by. */
import { currentDesktops } from "../../base/session.ts";
import type { Sources } from "../../disk/sources.ts";
import { asBoolean, asList, asString } from "../../formats/desktop-entry.ts";
import { programName } from "../../formats/exec-line.ts";
import type { Described } from "../../ranking/table.ts";
import type { Entry } from "./entry.ts";

/** Categories that name a toolkit or a desktop, and so say nothing of what a program is for. */
const NOT_A_PURPOSE =
  /^(X-.*|GNOME|KDE|XFCE|LXQt|MATE|DDE|COSMIC|GTK|Qt|Motif|Java|Core|Application|ConsoleOnly)$/;

/** Any other file that it needs is read through `sources` here, and not later in `texts`. */
export function describer(_sources: Sources): (id: string, entry: Entry) => Described {
  const desktops = currentDesktops();
  return (id, { main, translate }) => {
    const both = (key: string): (string | undefined)[] => [...new Set([translate(key), main.get(key)])];
    const texts = (key: string): string[] => both(key).map(asString).filter(Boolean);
    const names = texts("Name");
    return {
      names,
      texts() {
        const categories = asList(main.get("Categories"));
        const isNative = categories.some((category) => desktops.includes(category.toLowerCase()));
        return {
          names,
          program: programName(asString(main.get("Exec"))),
          id: id.slice(0, -".desktop".length),
          genericNames: texts("GenericName"),
          keywords: ["Keywords", "X-KDE-Keywords", "X-GNOME-Keywords"].flatMap(both).flatMap(asList),
          standing: asBoolean(main.get("Terminal")) ? -1 : Number(isNative),
          categories: categories.filter((category) => !NOT_A_PURPOSE.test(category)),
          comments: texts("Comment"),
        };
      },
    };
  };
}
