/** What the environment says about the user's desktop and language. */

/** `$XDG_CURRENT_DESKTOP`, such as `pop:GNOME`, in lower case. */
export function currentDesktops(): string[] {
  return (process.env.XDG_CURRENT_DESKTOP ?? "").toLowerCase().split(":").filter(Boolean);
}

export function isCosmic(): boolean {
  return currentDesktops().includes("cosmic");
}

/** The languages to look for, best first: `sr_RS@latin` gives that, `sr_RS`, `sr@latin` and `sr`. */
export function languages(): string[] {
  const { LANGUAGE, LC_ALL, LC_MESSAGES, LANG } = process.env;
  const found = new Set<string>();
  for (const locale of (LANGUAGE || LC_ALL || LC_MESSAGES || LANG || "C").split(":")) {
    const [, language, country = "", modifier = ""] =
      /^([a-zA-Z]+)(_\w+)?(?:\.[\w-]+)?(@[\w-]+)?$/.exec(locale) ?? [];
    if (language === "C" || language === "POSIX") break;
    if (language === undefined) continue;
    for (const suffix of [country + modifier, country, modifier, ""]) found.add(language + suffix);
  }
  return [...found];
}
