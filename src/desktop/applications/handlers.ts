/** The applications that open a type of file. Their entries are read when a menu first asks. */
import { currentDesktops } from "../../base/session.ts";
import { Pace } from "../../base/time.ts";
import { derived } from "../../disk/live.ts";
import { Sources } from "../../disk/sources.ts";
import { asList, asString } from "../../formats/desktop-entry.ts";
import { targetsTaken } from "../../formats/exec-line.ts";
import { compareText } from "../../ranking/list/top.ts";
import type { Application, Catalogue } from "./application.ts";
import { associationsOf, readAssociationFiles } from "./associations.ts";
import { applications } from "./catalogue.ts";
import { entryReader } from "./entry.ts";
import { whyUnlisted } from "./visibility.ts";

interface Handler {
  application: Application;
  types: string[];
  defaultFor: string[];
}

const handlersIn = derived(async (catalogue: Catalogue): Promise<Handler[]> => {
  const [sources, pace] = [new Sources(), new Pace()];
  const read = entryReader(sources);
  const all = Array.from({ length: catalogue.size }, (_, at) => catalogue.get(at));
  const ids = new Set(all.map(({ id }) => id));
  const associations = associationsOf(readAssociationFiles(sources), (id) => ids.has(id));
  const handlers: Handler[] = [];
  for (const application of all) {
    if (pace.due) await pace.pause();
    const entry = targetsTaken(application.exec) && read(application.path);
    if (!entry) continue;
    // `NoDisplay` is how a viewer keeps out of the menus and still opens its files.
    const isUsable = [undefined, "NoDisplay"].includes(whyUnlisted(entry, currentDesktops(), sources));
    const program = asString(entry.main.get("TryExec"));
    if (!isUsable || (program !== "" && !sources.hasProgram(program))) continue;
    const { added = [], removed, byDefault = [] } = associations.get(application.id) ?? {};
    const declared = asList(entry.main.get("MimeType")).filter((type) => !removed?.has(type));
    handlers.push({ application, types: [...declared, ...added, ...byDefault], defaultFor: byDefault });
  }
  return handlers;
});

/** In the order of the types, with each type's default before its others. Of several with one name, the first stays. */
export async function applicationsFor(types: string[]): Promise<Application[]> {
  const handlers = await handlersIn(await applications());
  const byName = new Map<string, Application>();
  for (const type of types) {
    const isDefault = ({ defaultFor }: Handler): number => Number(defaultFor.includes(type));
    const fitting = handlers.filter((handler) => handler.types.includes(type));
    fitting.sort(
      (a, b) => isDefault(b) - isDefault(a) || compareText(a.application.name, b.application.name),
    );
    for (const { application } of fitting) byName.getOrInsert(application.name, application);
  }
  return [...byName.values()];
}
