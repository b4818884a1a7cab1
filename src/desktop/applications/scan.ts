/** Reads every desktop entry, and keeps those that this desktop shows. */

import { currentDesktops, languages } from "../../base/session.ts";
import { Pace } from "../../base/time.ts";
import { log } from "../../disk/log.ts";
import type { Sources } from "../../disk/sources.ts";
import { asBoolean, asString, type Group } from "../../formats/desktop-entry.ts";
import { programName } from "../../formats/exec-line.ts";
import { freshTable, type Table } from "../../ranking/index/table.ts";
import { fold } from "../../text/fold.ts";
import {
  Actions,
  type Application,
  type Catalogue,
  type DesktopAction,
  type Identity,
  labelLine,
  labelsOf,
} from "./application.ts";
import { describer } from "./describe.ts";
import { type Entry, entryReader } from "./entry.ts";
import { explainFault } from "./explain.ts";
import { isAdded, originOf } from "./folders.ts";
import { type Fault, whyUnlisted, whyUnusable } from "./visibility.ts";

/** What the user installed is a little likelier to be wanted than what came with the system. */
const ADDED_POINTS = 5;
/** The trash's address, alone or at the end of a command. */
const TRASH = /(?:^|\s)trash:\/*$/;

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
      const fault = whyUnusable(entry);
      if (fault && fault !== "Hidden" && root === roots[0]) logFault(entry, fault);
      if (fault) continue;
      const isListed = !whyUnlisted(entry, desktops, sources);
      (isListed ? listed : unlisted).push({ id, name: asString(entry.translate("Name")), entry });
      if (isListed && root === roots[0] && asBoolean(entry.main.get("NoDisplay"))) undisplayedCopies.add(id);
    }
  }
  return toCatalogue(listed, unlisted, sources);
}

/** A hand-written entry should not vanish in silence. */
function logFault(entry: Entry, fault: Fault): void {
  const { message, remedy } = explainFault(entry, fault);
  log.warn(entry.path, `${message}; ${remedy}`);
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
  const mentioning = (text: string): number[] => {
    labels ??= all.map((found) => labelsOf(toIdentity(found)));
    return labels.flatMap((label, at) => (label.includes(text) ? at : []));
  };
  let actionLines: string[] | undefined;
  return {
    size: all.length,
    table: withAddedOnesRaised(
      freshTable(
        listed.map(({ id, entry }) => describe(id, entry)),
        languages(),
      ),
      listed,
    ),
    get,
    called: (text) => mentioning(labelLine(text)),
    mentioning,
    named(text) {
      const [wanted, places]: [string, number[]] = [text.toLowerCase(), []];
      listed.forEach(({ name }, at) => {
        if (name.length === text.length && name.toLowerCase() === wanted) places.push(at);
      });
      return places;
    },
    actions: new Actions((text) => {
      actionLines ??= listed.flatMap(actionsOf).map((action) => JSON.stringify(action));
      return actionLines.filter((line) => line.includes(text));
    }),
  };
}

/** Where most entries were added, as on NixOS, it sets none apart. */
function withAddedOnesRaised(table: Table, listed: Found[]): Table {
  const added = listed.map(({ entry }) => isAdded(entry.path));
  if (added.filter(Boolean).length * 2 > listed.length) return table;
  return {
    ...table,
    entry(at) {
      const entry = table.entry(at);
      return added[at] ? { ...entry, prior: entry.prior + ADDED_POINTS } : entry;
    },
  };
}

function actionsOf({ entry: { main, translate, actions } }: Found, application: number): DesktopAction[] {
  if (!main.has("Actions")) return [];
  const namesOf = (group: Group): string[] =>
    [...new Set([translate("Name", group), group.get("Name")])].map(asString);
  const applicationWords = fold([...namesOf(main), programName(asString(main.get("Exec")))].join(" "));
  return Array.from(actions(), ([id, group]) => {
    const names = namesOf(group);
    return { application, id, name: names[0] ?? id, words: fold(names.join(" ")), applicationWords };
  });
}

function toIdentity({ id, name, entry: { main } }: Found): Identity {
  return {
    id,
    name,
    wmClass: asString(main.get("StartupWMClass")) || undefined,
    exec: asString(main.get("Exec")),
  };
}

export function toApplication(found: Found, namesakes: Found[]): Application {
  const { path, main, translate } = found.entry;
  return {
    ...toIdentity(found),
    path,
    icon: asString(translate("Icon")),
    isLink: main.get("Type") === "Link" || undefined,
    opensTrash: ["Exec", "URL", "URL[$e]"].some((key) => TRASH.test(main.get(key) ?? "")) || undefined,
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
