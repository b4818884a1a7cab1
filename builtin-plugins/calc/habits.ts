/** How the user writes numbers and dates. */

export interface Habits {
  decimalComma: boolean;
  /** Whether a point groups thousands, as in German. */
  pointGroups: boolean;
  /** Such as `en`. It settles what `grad` and `billion` mean. */
  language: string;
  /** The country, such as `US`. It settles the order of a date, and whose dollar `$` is. */
  region: string;
}

/**
 * Who writes a million and a half in which way, by Unicode's locale data (CLDR). A language with its
 * country overrules the language alone, and anyone who is not listed writes a decimal point.
 */
const WRITERS: Record<string, string> = {
  "1.500.000,0":
    "ast az bs ca da de dsb el es eu fo fur fy hr hsb ia id is it jv kl ku lb lij ln lo mk nds nl ps pt ro rw " +
    "sc scn sl sr su tr vi wo ar_DZ ar_LB ar_LY ar_MA ar_TN en_AT en_BE en_DE en_DK en_ES en_IT en_NL fr_LU",
  "1 500 000,0":
    "af be bg br cs cv eo et ff fi fr gl hu hy ka kab kk ky lt lv nb nn no oc os pl ru sah se sk sq sv szl " +
    "tg tk tt uk uz wae de_AT en_FI en_SE en_ZA es_CR pt_PT",
  "1,500,000.0": "de_CH de_LI es_CU es_DO es_GT es_HN es_MX es_NI es_PA es_PE es_PR es_SV es_US it_CH",
};

function sampleOf(locale: string): string | undefined {
  return Object.keys(WRITERS).find((sample) => WRITERS[sample]?.split(" ").includes(locale));
}

/** The locale need not be installed. */
export function habitsOf({ LC_ALL, LC_NUMERIC, LANG, LANGUAGE }: NodeJS.ProcessEnv): Habits {
  const locale = LC_ALL || LC_NUMERIC || LANG || LANGUAGE || "";
  const [name = "", language, region = ""] = /^([a-z]{2,3})(?![a-z])(?:_([A-Z]{2}))?/.exec(locale) ?? [];
  if (!language) return { decimalComma: false, pointGroups: false, language: "en", region: "US" };
  const sample = sampleOf(name) ?? sampleOf(language) ?? "";
  return { decimalComma: sample.endsWith(",0"), pointGroups: sample.startsWith("1."), language, region };
}

/** Everything is written with decimal points first, and gets the user's mark last. */
export function withUserMarks(text: string, { decimalComma }: Habits): string {
  return decimalComma ? text.replace(/(?<=\d)\.(?=\d)/g, ",") : text;
}
