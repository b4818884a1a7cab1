/**
 * Which application a window belongs to. Each rule first asks the catalogue for the entries that
 * mention a text, so that only a few are ever unpacked.
 *
 *   the window's ID                    its entry
 *   org.gnome.Maps, Navigator          has that desktop ID, or that StartupWMClass
 *   steam_app_620                      runs steam://rungameid/620
 *   chrome-example.org__mail-Default   has --app=https://example.org/mail
 *   snap-store, discover-overlay       ends in it: snap-store_snap-store, io.github.trigg.discover_overlay
 *   Text Editor, gedit                 has that name, or runs that program
 *
 * The last two are guesses, and count only where they lead to one application.
 */
import { basename } from "node:path";
import { derived } from "../../disk/live.ts";
import type { TableEntry } from "../../ranking/index/table.ts";
import type { Application, Catalogue } from "../applications/application.ts";
import { entryCommand } from "../programs/entry-command.ts";
import type { Window } from "./source.ts";

/** Some programs give each window a class of its own. */
const MAX_KNOWN_IDS = 500;
/** What a desktop ID may have in front: a reversed domain, a snap's name, or a vendor. */
const ID_PREFIX = /^(.+[._]|(gnome|fedora|mozilla|debian)-)$/;
const STEAM_GAME = /(?:steam:\/\/(?:rungameid|run|launch)\/|-applaunch )(\d+)\b/;
const SCRIPT_ENDING = /\.(py|pl|rb|js|sh|jar|exe|appimage)$/;

/** An application that is not listed has no entry in the table. */
export type Owner = Application & { entry?: TableEntry };

interface Rule {
  /** Only an entry that mentions this can fit. */
  mention: string;
  fits(application: Application): boolean;
}

/** Every keystroke lists the same windows again, so each is looked up once. */
export const ownersIn = derived((catalogue: Catalogue) => {
  const owners = new Map<string, Owner | undefined>();
  return ({ appId, betterIds = [] }: Pick<Window, "appId" | "betterIds">): Owner | undefined => {
    if (owners.size > MAX_KNOWN_IDS) owners.clear();
    const ids = [...betterIds, appId].map((id) => id.toLowerCase());
    return owners.getOrInsertComputed(ids.join("\n"), () => ownerOf(ids, catalogue));
  };
});

function ownerOf(ids: string[], catalogue: Catalogue): Owner | undefined {
  const fitting = ({ mention, fits }: Rule): number[] =>
    mention === "" ? [] : catalogue.mentioning(mention).filter((at) => fits(catalogue.get(at)));
  const isListed = (at: number): boolean => at < catalogue.table.size;
  const owner = (at: number): Owner => ({
    ...catalogue.get(at),
    entry: isListed(at) ? catalogue.table.entry(at) : undefined,
  });
  for (const id of ids) {
    for (const rule of sureRules(id)) {
      const [at] = fitting(rule);
      if (at !== undefined) return owner(at);
    }
  }
  for (const rule of guesses(ids.at(-1) ?? "")) {
    const all = fitting(rule);
    const found = (all.some(isListed) ? all.filter(isListed) : all).map(owner);
    // One application can be installed twice, as a package and as a Flatpak.
    if (new Set(found.map(({ name }) => name)).size === 1) return found[0];
  }
  return undefined;
}

function* sureRules(id: string): Generator<Rule> {
  for (const name of new Set([id.replace(/\.desktop$/, ""), id])) {
    yield { mention: `\n${name}.desktop\n`, fits: (entry) => entry.id.toLowerCase() === `${name}.desktop` };
    if (name) yield { mention: `\n${name}\n`, fits: ({ wmClass }) => wmClass?.toLowerCase() === name };
  }
  const [, game] = /^steam_app_(\d+)$/.exec(id) ?? [];
  if (game) yield { mention: game, fits: ({ exec }) => STEAM_GAME.exec(exec)?.[1] === game };
  const [, installed] = /(?:^crx_|-_?)([a-p]{32})(?:-|$)/.exec(id) ?? [];
  if (installed) yield { mention: `--app-id=${installed}`, fits: () => true };
  // On X11 the site stands alone. On Wayland the browser is in front of it, and the profile behind.
  const [, host] = /^[a-z]+-_?([^_]+)_/.exec(id) ?? [];
  for (const mention of [host, /^[^_]*\.[^_]*/.exec(id)?.[0]])
    if (mention) yield { mention: `//${mention}`, fits: ({ exec }) => isSiteOf(exec, id) };
}

/** Chromium names the window of `--app` by the address's host and path. */
function isSiteOf(exec: string, id: string): boolean {
  const option = entryCommand(exec).subjects.find((word) => word.startsWith("--app="));
  const address = URL.parse(option?.slice("--app=".length).replaceAll("%%", "%") ?? "");
  if (!address) return false;
  const site = `${address.hostname}_${address.pathname}`.replaceAll("/", "_").toLowerCase();
  return id === site.replace(/_+$/, "") || id.replace(/^[a-z]+-_?/, "").startsWith(`${site}-`);
}

function guesses(id: string): Rule[] {
  const name = alike(id);
  const mention = id
    .split(/[-_ ]/)
    .reduce((longest, word) => (word.length > longest.length ? word : longest));
  const endsInIt = (desktopId: string): boolean => {
    const stem = desktopId.toLowerCase().replace(/\.desktop$/, "");
    const prefix = stem.slice(0, -name.length);
    return alike(stem).endsWith(name) && (prefix === "" || ID_PREFIX.test(prefix));
  };
  const isCalledSo = (file: string): boolean =>
    [file, file.replace(SCRIPT_ENDING, "")].map(alike).includes(name);
  return [
    { mention, fits: (entry) => endsInIt(entry.id) },
    { mention, fits: (entry) => alike(entry.name) === name },
    { mention, fits: ({ exec }) => isCalledSo(programOf(exec)) },
  ];
}

/** An interpreter's script counts as the program. A game or a site that a program opens has none of its own. */
function programOf(exec: string): string {
  const { program, subjects } = entryCommand(exec.toLowerCase());
  const [first] = subjects;
  if (first === undefined) return program;
  return SCRIPT_ENDING.test(first) ? basename(first) : "";
}

function alike(name: string): string {
  return name.toLowerCase().replace(/[_ ]/g, "-");
}
