/** The scripts on disk and the shipped ones, with what their headers say. */
import { basename } from "node:path";
import { readStart } from "#disk/files.ts";
import { launcherDirectories } from "#disk/paths.ts";
import type { Sources } from "#disk/sources.ts";
import { decodeText } from "#formats/text.ts";
import { type Fields, fieldsOf } from "#ranking/fields.ts";
import { SHIPPED } from "./shipped.ts";

const HEADER_BYTES = 16 * 1024;
const BACKUP = /(?:~|^#.*#|\.(?:bak|orig|old|rej|sw[op]|tmp|save|dpkg-\w+|rpmnew|rpmsave|pacnew|pacsave))$/;
/** Scripts that end the session must not be started by a slip of the finger. */
const DRASTIC =
  /\b(?:power ?off|shut ?down|halt|reboot|restart|log ?(?:out|off)|sign ?out|suspend|hibernate)\b/i;
/** The scripts in a folder of this name are listed only where that program exists. */
const CONDITIONAL_FOLDER = "system76-power";

export interface Script {
  name: string;
  description: string;
  icon: string;
  fields: Fields;
  /** Absolute, or a key of `SHIPPED`. */
  path: string;
}

interface Header {
  path: string;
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
  for (const { path, name, description, icon, keywords } of [...installed, ...shipped]) {
    const identity = name.toLowerCase();
    if (byName.has(identity) || (!canSwitchGraphics && path.split("/").at(-2) === CONDITIONAL_FOLDER))
      continue;
    // A script that stands in for a shipped one is found by the same words.
    const twin = shipped.find((header) => header.name.toLowerCase() === identity);
    const strict = twin !== undefined || DRASTIC.test(`${name} ${keywords.join(" ")}`);
    const fields = fieldsOf({
      names: [name],
      genericNames: twin?.keywords,
      keywords,
      comments: strict ? [] : [description],
      strict,
    });
    byName.set(identity, { name, description, icon, fields, path });
  }
  return [...byName.values()];
}

function readHeader(sources: Sources, path: string): Header | undefined {
  if (BACKUP.test(basename(path))) return undefined;
  const start = sources.read(path, () => readStart(path, HEADER_BYTES));
  try {
    return start && parseHeader(path, decodeText(start));
  } catch {
    // A binary: probably a script's helper, and not listed.
    return undefined;
  }
}

function parseHeader(path: string, text: string): Header {
  const values = new Map<string, string>();
  for (const line of text.split("\n")) {
    if (!/^\s*(?:#|$)/.test(line)) break;
    const [, key, value = ""] = /^\s*#+\s*(name|description|icon|keywords)\s*:(.*)/i.exec(line) ?? [];
    if (key && !values.has(key.toLowerCase())) values.set(key.toLowerCase(), value.trim());
  }
  return {
    path,
    name: values.get("name") || basename(path),
    description: values.get("description") ?? "",
    icon: values.get("icon") ?? "",
    keywords: values.get("keywords")?.split(/\s+/) ?? [],
  };
}
