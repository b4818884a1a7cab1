/** What a symbol means by the rules of the SI, where the table does not list it: `mN`, `Ns`, `kVA`, `Mm`. */
import { decimal, multiply } from "../numbers/real.ts";
import { PREFIXES } from "./table.ts";
import { dimensionOf, sizeOf, termsOf, type Unit } from "./unit.ts";

/** The letters that the table has under their names, since people also type them for other things. */
const NAMED: Record<string, string> = {
  C: "coulomb",
  F: "farad",
  G: "gauss",
  H: "henry",
  M: "molar",
  S: "siemens",
  T: "tesla",
};

const PREFIX = "([fpnµmcdhkMGTP]?)";
const ONE_UNIT = new RegExp(`^${PREFIX}(Hz|Pa|Wb|eV|mol|[mgstlLNJWAVΩKCFHST]|(?<=^)G|(?<=[pnµm])M)$`);
/** `K` and `C` start no product: whoever types `Kg` or `Cm` has only capitalised a word. */
const PRODUCT = new RegExp(`^${PREFIX}(Pa|[NJWAVΩ])(?:([kcm]?m)?([sh])?|((?<=V)A))$`);

export function asWritten(spelling: string): Unit | undefined {
  // In lower case, too many of these are words: `pm`, `hs`, `dl`.
  if (spelling === spelling.toLowerCase()) return undefined;
  const match = ONE_UNIT.exec(spelling) ?? PRODUCT.exec(spelling);
  if (!match) return undefined;
  const [, prefix = "", ...symbols] = match;
  const terms = symbols
    .filter(Boolean)
    .flatMap((symbol) => termsOf(NAMED[symbol] ?? symbol.replace(/^l$/, "L")));
  const [prefixName = "", factor = "1"] = PREFIXES[prefix] ?? [];
  return {
    symbol: spelling,
    name: prefixName + terms.map(({ unit }) => unit.name).join(" "),
    size: multiply(decimal(factor), sizeOf(terms)),
    dimension: dimensionOf(terms),
  };
}
