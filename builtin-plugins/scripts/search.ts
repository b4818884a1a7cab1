import { languages } from "#base/session.ts";
import { settings } from "#config/settings.ts";
import { derived, live } from "#disk/live.ts";
import { launcherDirectories, programDirectories } from "#disk/paths.ts";
import type { Awaitable } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { Level, levelOf, match, parseQuery } from "#ranking/match/matcher.ts";
import type { Script } from "./catalogue.ts";

/**
 * These two are offered only for the start of a name or a keyword. Hibernate needs a question to logind, which
 * would slow every first answer, and whoever types `trash` wants the folder and not Empty Trash.
 */
const HIBERNATE = "session/session-hibernate.sh";
const EMPTY_TRASH = "files/empty-trash.sh";

const scripts = live(
  // A start that finds them in the index does without the code that reads them.
  (sources) => (require("./catalogue.ts") as typeof import("./catalogue.ts")).readScripts(sources),
  { name: "scripts", key: [launcherDirectories, programDirectories(), languages()] },
);

function toRow(script: Script): Row {
  const row: Row = {
    name: script.translatedName ?? script.name,
    englishName: script.name,
    description: script.description,
    icon: { Name: script.icon || "text-x-script" },
    get kind() {
      return script.confirm && settings().confirm ? "question" : "action";
    },
    prior: script.prior,
    fields: script.fields,
    key: `scripts:${script.name}`,
    activate: async () => (await import("./run.ts")).activate(script, row),
  };
  return row;
}

const rowsOf = derived((all: Script[]) => all.map((script) => ({ script, row: toRow(script) })));

/** logind's answer in this opening. */
let hibernates: Promise<boolean> | undefined;

export function search(text: string, { favoured }: SearchContext): Awaitable<Row[]> {
  const query = parseQuery(text);
  const isMeant = ({ fields }: Script, { key, name, englishName }: Row): boolean => {
    const matched = query.isOneLetter ? 0 : match(query, fields);
    if (matched >= Level.program && levelOf(matched) !== Level.wordStart) return true;
    return favoured().some((label) => [key, name.toLowerCase(), englishName?.toLowerCase()].includes(label));
  };
  const rows: Row[] = [];
  let hibernate: Row | undefined;
  for (const { script, row } of rowsOf(scripts())) {
    const stock = script.stock ? script.standsFor : undefined;
    if ((stock === HIBERNATE || stock === EMPTY_TRASH) && !isMeant(script, row)) continue;
    if (stock === HIBERNATE) hibernate = row;
    else rows.push(row);
  }
  return hibernate ? withHibernate(rows, hibernate) : rows;
}

async function withHibernate(rows: Row[], hibernate: Row): Promise<Row[]> {
  hibernates ??= import("./hibernation.ts").then(({ canHibernate }) => canHibernate());
  return (await hibernates) ? [...rows, hibernate] : rows;
}

export function warm(): void {
  scripts();
}

export function rest(): void {
  hibernates = undefined;
}

export function rowNames(): string[] {
  return scripts().flatMap(({ name, translatedName = name }) => [name, translatedName]);
}
