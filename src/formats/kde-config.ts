/** KDE's configuration files. Unlike a desktop entry's, their keys may hold any character. */

/** The raw values of one `[group]`. Options such as `[$i]` after a name are passed over. */
export function kdeGroup(text: string, wanted: string): Map<string, string> {
  const values = new Map<string, string>();
  const withoutOptions = (name: string): string => name.trim().replace(/\[\$\w+\]$/, "");
  let isInside = false;
  for (const line of text.split("\n").map((each) => each.trim())) {
    const equals = line.indexOf("=");
    if (line.startsWith("[")) isInside = withoutOptions(line) === `[${wanted}]`;
    else if (isInside && equals > 0 && !line.startsWith("#"))
      values.set(withoutOptions(line.slice(0, equals)), line.slice(equals + 1).trim());
  }
  return values;
}

/** To KDE every value is true but a few. */
export function asKdeBoolean(raw: string | undefined): boolean | undefined {
  return raw === undefined ? undefined : !/^(false|no|off|0)$/i.test(raw);
}
