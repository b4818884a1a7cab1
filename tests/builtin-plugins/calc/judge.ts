/**
 * Judges the calculator by a table of model-labelled calculations. `value` is a number (to nine digits;
 * money to the cent), a `/regex/` for the whole result, `refuse` (a reason and no result) or `none` (no
 * row). `unit` lists the accepted spellings. With `may refuse`, a row that names the ambiguity is right too.
 */
import { readFileSync } from "node:fs";
import { CONFIG, Sandbox } from "../../support/sandbox.ts";

/** Gives the calculator's rows for a text. It fetches nothing, unless given the `sites` of `rateSites`. */
export function calculator(env = {}, { qalc = false, sites = undefined } = {}) {
  const box = new Sandbox({ TZ: "UTC", ...sites?.env, ...env });
  if (!sites) box.write(CONFIG, "[calc]\nrates = false\n");
  if (qalc) box.allow("qalc");
  const service = box.start();
  return async (text) => {
    // After `=` there is always a row, though that of qalc or of the rates comes late.
    const isSettled = ([row]) => (row ? !row.name.startsWith("Fetching") : !text.startsWith("="));
    const rows = await service.search(text, isSettled);
    return rows.filter((row) => row.category_icon?.Name === "x-office-spreadsheet");
  };
}

export function readTable(path) {
  const lines = readFileSync(path, "utf8").split("\n").slice(1).filter(Boolean);
  return lines.map((line) => {
    const [kind, locale, typed, value, unit = "", mayRefuse = ""] = line.split("\t");
    return { kind, locale, typed, value, unit, mayRefuse: mayRefuse !== "" };
  });
}

function isRight(name, { value, unit, locale, tolerance = 1e-9 }) {
  if (value.startsWith("/")) return new RegExp(`^(?:${value.slice(1, -1)})$`).test(name);
  const mark = (0.5).toLocaleString(locale.replace("_", "-"), { numberingSystem: "latn" })[1];
  const [, minus, before, digits, after] =
    new RegExp(`^(-?)(\\D*)(\\d+(?:[${mark}]\\d+)?(?:e-?\\d+)?) ?(.*)$`).exec(name) ?? [];
  if (!digits || !unit.split("|").includes(before + after)) return false;
  const error = Math.abs(Number(minus + digits.replace(",", ".")) - Number(value));
  return (
    error <=
    (/[$€£¥₹]|[A-Z]{3}/.test(unit) && !/BTU/.test(unit) ? 0.00501 : Math.abs(Number(value)) * tolerance)
  );
}

/** `right`, `wrong`, or `unanswered`. */
function verdictOn([row], sum) {
  const refused = row?.icon.Name === "dialog-warning";
  if (sum.value === "none") return row ? "wrong" : "right";
  if (!row) return "unanswered";
  if (refused)
    return sum.value === "refuse" || (sum.mayRefuse && /^Ambiguous/.test(row.name)) ? "right" : "unanswered";
  return sum.value !== "refuse" && isRight(row.name, sum) ? "right" : "wrong";
}

/** Each calculation with its `verdict` and the first `row`. One service answers all of a locale. */
export async function judge(sums, options) {
  const judged = [];
  for (const [locale, ofLocale] of Map.groupBy(sums, (sum) => sum.locale)) {
    const ask = calculator({ LANG: `${locale}.UTF-8` }, options);
    for (const sum of ofLocale) {
      const rows = await ask(sum.typed);
      judged.push({ ...sum, verdict: verdictOn(rows, sum), row: rows[0] });
    }
  }
  return judged;
}

/** A line for each calculation that is not answered rightly. */
export function faultsOf(judged) {
  return judged
    .filter(({ verdict }) => verdict !== "right")
    .map(
      ({ verdict, locale, typed, row, value, unit }) =>
        `${verdict}: ${locale} ${typed} gave ${row?.name}, not ${value} ${unit}`,
    );
}
