/** How the user writes numbers and dates. */

export interface Habits {
  decimalComma: boolean;
  /** Whether a point groups thousands, as in German. */
  pointGroups: boolean;
  /** The country, such as `US`. It settles the order of a date, and whose dollar `$` is. */
  region: string;
}

/** Asks the locale data in the binary, so the locale need not be installed. */
export function habitsOf({ LC_ALL, LC_NUMERIC, LANG, LANGUAGE }: NodeJS.ProcessEnv): Habits {
  const locale = LC_ALL || LC_NUMERIC || LANG || LANGUAGE || "";
  const [, language, region = ""] = /^([a-z]{2,3})(?![a-z])(?:_([A-Z]{2}))?/.exec(locale) ?? [];
  if (!language || (language === "en" && region === "US"))
    return { decimalComma: false, pointGroups: false, region: "US" };
  const tag = region ? `${language}-${region}` : language;
  const sample = new Intl.NumberFormat(tag, { numberingSystem: "latn" }).format(1234567.5);
  const decimalComma = sample.endsWith(",5");
  return { decimalComma, pointGroups: decimalComma && sample.includes("."), region };
}

/** Everything is written with decimal points first, and gets the user's mark last. */
export function withUserMarks(text: string, { decimalComma }: Habits): string {
  return decimalComma ? text.replace(/(?<=\d)\.(?=\d)/g, ",") : text;
}
