/** The syntax of the Desktop Entry specification: groups, translated keys, escapes and lists. */

/** One `[group]`: raw values by key, such as `Name` or `Name[pt_BR]`. */
export type Group = Map<string, string>;

const ESCAPES: Record<string, string> = { s: " ", n: "\n", t: "\t", r: "\r", "\\": "\\", ";": ";" };

/**
 * A parser that keeps only the translations into `languages`, since the others are most of a file.
 * It skips lines that it cannot read, and a repeated key takes its last value, as in GLib.
 */
export function desktopEntryParser(languages: string[]): (text: string) => Map<string, Group> {
  const wanted = languages.map((language) => RegExp.escape(language)).join("|");
  const header = String.raw`\[([^\]\n]+)\]`;
  const pair = String.raw`([\w-]+)(?:\[(${wanted})(?:\.[\w-]+)?\])?[ \t]*=([^\n]*)`;
  const line = new RegExp(String.raw`\n[ \t]*(?:${header}|${pair})`, "g");
  return (text) => {
    const groups = new Map<string, Group>();
    let group: Group | undefined;
    for (const [, name, key = "", language, value = ""] of `\n${text}`.matchAll(line)) {
      if (name === undefined) {
        group?.set(language ? `${key}[${language}]` : key, value.trim());
      } else {
        group = groups.get(name) ?? new Map();
        groups.set(name, group);
      }
    }
    return groups;
  };
}

export function asString(raw: string | undefined): string {
  if (!raw?.includes("\\")) return raw ?? "";
  return raw.replace(/\\([sntr\\;])/g, (_, letter: string) => ESCAPES[letter] ?? letter);
}

export function asList(raw: string | undefined): string[] {
  const parts = raw?.match(/(?:[^;\\]+|\\.?)+/g) ?? [];
  return parts.map((part) => asString(part).trim()).filter((part) => part !== "");
}

export function asBoolean(raw: string | undefined): boolean {
  return raw !== undefined && /^(true|1);?$/i.test(raw);
}
