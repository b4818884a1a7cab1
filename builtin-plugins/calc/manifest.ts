import type { Builtin } from "#plugin/builtin.ts";

const FUNCTION_CALL = /^(?:sqrt|cbrt|a?(?:sin|cos|tan)h?|ln|log(?:2|10)?|exp|abs|round|floor|ceil) ?\(|^√/;
const STARTS_LIKE_A_SUM = /^(?:[-+−( ]*(?:[.,]?\d|pi\b|π))/;
/** An operator between two things, a conversion, or a final `!` or `²`. */
const HAS_AN_OPERATION =
  /[^-+−( ] *(?:[-+−*/^×÷·%(]|x *[\d(.]) *\S|\d *x *\d| (?:to|in|as|of|mod) +\S|[\d)][!²³] *$/i;
const DATE = /^\d{4}-\d\d-\d\d *$/;

/** Whether text with no `=` is worth giving to the engine. `7`, `0ad` and `5 km` are not. */
function looksLikeASum(text: string): boolean {
  if (FUNCTION_CALL.test(text)) return true;
  return (
    STARTS_LIKE_A_SUM.test(text) && HAS_AN_OPERATION.test(text.replace(/\b0x/g, "0")) && !DATE.test(text)
  );
}

export const calc: Builtin = {
  id: "calc",
  executable: "calc",
  name: "Calculator",
  description: "Calculate and convert units: = 5 km in mi",
  icon: { Name: "x-office-spreadsheet" },
  help: "= ",
  order: "keep",
  query: { regex: "^(=)|^[-+(.0-9]", isolate_with: "^=" },
  stockRegexes: ["^[=\\-0-9|(-0-9)].*", "^[=\\-0-9].*", "^(=)+", "^(= )+"],
  claim: (query) => (query.startsWith("=") ? "alone" : looksLikeASum(query) ? "lead" : "none"),
  load: () => import("./search.ts"),
  async diagnose() {
    const { toolFinding } = await import("#plugin/finding.ts");
    return [toolFinding("equations, currencies and dates", ["qalc"], "qalc")];
  },
};
