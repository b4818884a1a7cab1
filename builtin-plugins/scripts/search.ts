import { languages } from "#base/session.ts";
import { settings } from "#config/settings.ts";
import { derived, live } from "#disk/live.ts";
import { launcherDirectories, programDirectories } from "#disk/paths.ts";
import type { Awaitable } from "#plugin/item.ts";
import { learntFor } from "#plugin/learnt-order.ts";
import type { Row } from "#plugin/row.ts";
import { fieldsOf } from "#ranking/match/fields.ts";
import { fold } from "#text/fold.ts";
import type { Script } from "./catalogue.ts";

/** `log o` is on its way to `logoff`. Fewer letters with a space among them are more likely initials. */
const MIN_SPACED_LETTERS = 4;
/**
 * These two are offered only for the start of a name or a keyword. Asking logind would slow every first
 * answer, and `trash` means the folder.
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
    fields: script.fields,
    key: keyOf(script),
    activate: async () => (await import("./run.ts")).activate(script, row),
  };
  return row;
}

function keyOf({ name }: Script): string {
  return `scripts:${name}`;
}

const rowsOf = derived((all: Script[]) => all.map((script) => ({ script, row: toRow(script) })));

/** logind's answer in this opening. */
let hibernates: Promise<boolean> | undefined;

export function search(query: string): Awaitable<Row[]> {
  const words = fold(query).split(" ").slice(1);
  const letters = words.join("");
  const isSpaced = words.length > 1 && letters.length >= MIN_SPACED_LETTERS;
  const rows: Row[] = [];
  let hibernate: Row | undefined;
  for (const { script, row } of rowsOf(scripts())) {
    const isStarted = letters !== "" && script.runTogether.includes(` ${letters}`);
    const stock = script.stock ? script.standsFor : undefined;
    if (stock === HIBERNATE || stock === EMPTY_TRASH) {
      const isMeant = isStarted && (letters.length > 1 || learntFor(query).has(keyOf(script)));
      if (!isMeant && !isAliasFor(row, query)) continue;
    }
    const found = isStarted && isSpaced ? alsoCalled(row, query) : row;
    if (stock === HIBERNATE) hibernate = found;
    else rows.push(found);
  }
  return hibernate ? withHibernate(rows, hibernate) : rows;
}

/** A keyword cannot hold a space, so `turn off` is typed for `turnoff`. */
function alsoCalled(row: Row, text: string): Row {
  const names = [row.name, row.englishName ?? row.name];
  return { ...row, fields: fieldsOf({ names, genericNames: [text], strict: true }) };
}

function isAliasFor({ name, englishName = name }: Row, query: string): boolean {
  return Object.entries(settings().aliases).some(
    ([alias, target]) => fold(alias) === fold(query) && [name, englishName].map(fold).includes(fold(target)),
  );
}

async function withHibernate(rows: Row[], hibernate: Row): Promise<Row[]> {
  hibernates ??= import("./hibernation.ts").then(({ canHibernate }) => canHibernate());
  return (await hibernates) ? [...rows, hibernate] : rows;
}

export function rest(): void {
  hibernates = undefined;
}

export function rowNames(): string[] {
  return scripts().flatMap(({ name, translatedName = name }) => [name, translatedName]);
}
