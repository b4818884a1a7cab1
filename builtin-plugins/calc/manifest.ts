import type { Builtin } from "#plugin/builtin.ts";

/** A number with at most a word stuck to it, as in `7`, `0ad` and `1pass`, but not `0xff` or `2pi`. */
const ONE_NAME = /^(?!0x[a-f]+$|[\d.]+pi$)[-+]?[\d.,]*[a-z]* *$/i;
/** A figure after nothing but signs, a currency or a short word such as `sin` or `dec`. */
const STARTS_WITH_A_FIGURE =
  /^(?![/~])(?:\P{L}*|(?:[a-z]{2,5}|arc[a-z]+|[a-z ]*factor[a-z]*|average|median|product|m..imum)[ $])\p{N}|^(?:sqrt|log|ln|sin|cos|tan)\d|^[π√∛∜]/iu;
/** Anywhere: an operator beside a figure, a call, or a word of conversion or of time. */
const ANYWHERE =
  /^(?![/~]).*?(?:[\d)] *[-+*/^×÷%!]|[-+*/^×÷] *(?:[\d(]|pi\b)|[\w²³¹₂₀][(（]|[a-z] \([-\d.p]| (?:to|in|of|per|plus|minus|until|till?|since|between|from|ago) )|^pi\b.+\S|^[a-z]{2,4} (?:pi|π|e)$|^(?:time|now|next|last|week|weekday|what|how|between) \S|\w (?:time|now|constant|number|mass|charge)$|\w ?\/ ?(?:c|[a-z]+_\w+)\b|\w ?\* ?\w|^(?:today|tomorrow|yesterday|[a-z]+ \d+) *-/i;

/** Whether text with no `=` is worth giving to the engine, which has the last word. */
function looksLikeASum(text: string): boolean {
  return !ONE_NAME.test(text) && (STARTS_WITH_A_FIGURE.test(text) || ANYWHERE.test(text));
}

export const calc: Builtin = {
  id: "calc",
  executable: "calc",
  name: "Calculator",
  description: "Calculate, and convert units, money and times: = 5 km in mi",
  icon: { Name: "x-office-spreadsheet" },
  help: "= ",
  order: "keep",
  query: { regex: "^(=)|^[-+(.0-9]", isolate_with: "^=" },
  stockRegexes: ["^[=\\-0-9|(-0-9)].*", "^[=\\-0-9].*", "^(=)+", "^(= )+"],
  claim: (query) => (/^[=＝]/.test(query) ? "alone" : looksLikeASum(query) ? "lead" : "none"),
  load: () => import("./search.ts"),
  async diagnose() {
    const { toolFinding } = await import("#plugin/finding.ts");
    return [toolFinding("algebra, calculus and rarer functions", ["qalc"], "qalc")];
  },
};
