/** The scripts on disk and the shipped ones, with what their headers say. */
import { basename } from "node:path";
import { readStart } from "#disk/files.ts";
import { launcherDirectories } from "#disk/paths.ts";
import type { Sources } from "#disk/sources.ts";
import { decodeText } from "#formats/text.ts";
import { type Fields, fieldsOf } from "#ranking/match/fields.ts";
import { popularityOf, tableName } from "#ranking/vocabulary/popularity.ts";
import { translationOf } from "#text/phrases.ts";
import { SHIPPED } from "./shipped.ts";
import { isOriginal, isStockCopy } from "./stock.ts";

const HEADER_BYTES = 16 * 1024;
const BACKUP = /(?:~|^#.*#|\.(?:bak|orig|old|rej|sw[op]|tmp|save|dpkg-\w+|rpmnew|rpmsave|pacnew|pacsave))$/;
/** Scripts that end the session must not be started by a slip of the finger. */
const DRASTIC =
  /\b(?:power ?off|shut ?down|halt|reboot|restart|log ?(?:out|off)|sign ?out|suspend|hibernate)\b/i;
/** The scripts in a folder of this name are listed only where that program exists. */
const CONDITIONAL_FOLDER = "system76-power";
/** What other desktops call a shipped script. People type these as often as our names. */
const SECOND_NAMES: Record<string, string> = { "Power off": "Shutdown", Restart: "Reboot", Suspend: "Sleep" };

export interface Script {
  /** The name in its header. The history and the settings use this name, whatever the language. */
  name: string;
  translatedName?: string;
  description: string;
  icon: string;
  fields: Fields;
  prior: number;
  /** Absolute, or a key of `SHIPPED`. */
  path: string;
  /** Whether the user is asked before it runs. */
  confirm: boolean;
  /** The key in `SHIPPED` of the script that it is, or that it stands in for. */
  standsFor?: string;
  /** Whether it is known to do no more and no less than that script. */
  stock: boolean;
}

interface Header {
  path: string;
  /** The start of the file. */
  text: string;
  confirm?: boolean;
  name: string;
  description: string;
  icon: string;
  keywords: string[];
}

export function readScripts(sources: Sources): Script[] {
  const shipped = Object.entries(SHIPPED).map(([path, text]) => parseHeader(path, text));
  const installed = launcherDirectories.flatMap((folder) =>
    sources
      .walk(`${folder}/scripts`)
      .flatMap((file) => readHeader(sources, `${folder}/scripts/${file}`) ?? []),
  );
  const byName = new Map<string, Script>();
  const canSwitchGraphics = sources.hasProgram(CONDITIONAL_FOLDER);
  for (const header of [...installed, ...shipped]) {
    const identity = header.name.toLowerCase();
    if (byName.has(identity) || (!canSwitchGraphics && header.path.split("/").at(-2) === CONDITIONAL_FOLDER))
      continue;
    const twin = shipped.find(({ name }) => name.toLowerCase() === identity);
    byName.set(identity, toScript(header, twin));
  }
  return [...byName.values()];
}

/** A script that stands in for a shipped one, its `twin`, is found by the same words and asks as that does. */
function toScript({ path, text, name, description, icon, keywords, confirm }: Header, twin?: Header): Script {
  const translation = twin && translationOf(twin.name);
  const strict = twin !== undefined || DRASTIC.test(`${name} ${keywords.join(" ")}`);
  const fields = fieldsOf({
    names: [translation?.name, name, twin && SECOND_NAMES[twin.name]].filter((each) => each !== undefined),
    otherNames: twin && [...twin.keywords, ...(translation?.words ?? [])],
    keywords,
    comments: strict ? [] : [description],
    strict,
  });
  const translatesDescription = translation && (description === twin.description || isOriginal(text));
  return {
    name,
    translatedName: translation?.name,
    description: translatesDescription ? translation.description : description,
    icon,
    fields,
    prior: twin ? popularityOf([tableName(twin.name)]) : 0,
    path,
    confirm: confirm ?? twin?.confirm ?? false,
    standsFor: twin?.path,
    stock: twin !== undefined && (path === twin.path || isStockCopy(text, twin.text)),
  };
}

function readHeader(sources: Sources, path: string): Header | undefined {
  if (BACKUP.test(basename(path))) return undefined;
  const start = sources.read(path, () => readStart(path, HEADER_BYTES));
  try {
    return start && parseHeader(path, decodeText(start));
  } catch {
    // It is not text. A binary here is probably a tool that some script calls, so it gets no row.
    return undefined;
  }
}

function parseHeader(path: string, text: string): Header {
  const values = new Map<string, string>();
  for (const line of text.split("\n")) {
    if (!/^\s*(?:#|$)/.test(line)) break;
    const [, key, value = ""] = /^\s*#+\s*(name|description|icon|keywords|confirm)\s*:(.*)/i.exec(line) ?? [];
    if (key && !values.has(key.toLowerCase())) values.set(key.toLowerCase(), value.trim());
  }
  const confirm = values.get("confirm");
  return {
    path,
    text,
    // A misspelt yes must not leave the script without its question.
    confirm: confirm === undefined ? undefined : !/^(?:no|false|off|0)\b/i.test(confirm),
    name: values.get("name") || basename(path),
    description: values.get("description") ?? "",
    icon: values.get("icon") ?? "",
    keywords: values.get("keywords")?.split(/\s+/) ?? [],
  };
}
