/** Reads the constants of physics: `avogadro`, `speed of light`, `k_B`. */
import { decimal } from "../numbers/real.ts";
import { raised, termsOf } from "../units/unit.ts";
import { quantity } from "../values/value.ts";
import type { Cursor } from "./cursor.ts";
import type { Node } from "./tree.ts";

/** The values of CODATA 2022. The first name is the one shown, and the word `constant` may follow any. */
const TABLE: [names: string, value: string, units: string][] = [
  ["speed of light,speed_of_light,speedoflight,light speed", "299792458", "m s^-1"],
  ["planck constant,planck,plancks,planck ' s", "6.62607015e-34", "J s"],
  ["reduced planck constant,reduced planck,hbar,ħ,planck2pi", "1.05457181765e-34", "J s"],
  ["avogadro constant,avogadro,avogadros,avogadro ' s,n_a", "6.02214076e23", "mol^-1"],
  ["boltzmann constant,boltzmann,boltzmanns,boltzmann ' s,k_b", "1.380649e-23", "J K^-1"],
  ["gas constant,ideal gas constant,molar gas constant,gas_constant", "8.31446261815324", "J mol^-1 K^-1"],
  ["faraday constant,faraday", "96485.3321233", "coulomb mol^-1"],
  ["elementary charge,elementary_charge,e_charge,q_e", "1.602176634e-19", "coulomb"],
  ["gravitational constant,newtonian_constant", "6.6743e-11", "m^3 kg^-1 s^-2"],
  ["standard gravity,standard_gravity,gravity,g_0,g_n", "9.80665", "m s^-2"],
  ["electron mass,electron_mass,m_e", "9.1093837139e-31", "kg"],
  ["proton mass,proton_mass,m_p", "1.67262192595e-27", "kg"],
  ["neutron mass,neutron_mass,m_n", "1.67492750056e-27", "kg"],
  ["atomic mass constant,m_u", "1.66053906892e-27", "kg"],
  ["vacuum permittivity,electric constant,electric_constant,epsilon_0,ε_0", "8.8541878188e-12", "farad m^-1"],
  ["vacuum permeability,magnetic constant,magnetic_constant,mu_0,µ_0", "1.25663706127e-6", "N A^-2"],
  ["coulomb constant,coulomb ' s constant,coulombs_constant,k_e", "8.9875517862e9", "N m^2 coulomb^-2"],
  ["stefan-boltzmann constant,stefan - boltzmann,stefan boltzmann", "5.67037441918e-8", "W m^-2 K^-4"],
  ["rydberg constant", "10973731.568157", "m^-1"],
  ["bohr radius,bohr_radius", "5.29177210544e-11", "m"],
];

/** These letters are units after a number, and constants as a factor of their own: `2 kg * c^2`. */
const LETTERS: Record<string, string> = { c: "speed of light", G: "gravitational constant" };

const ROWS = new Map(TABLE.flatMap((row) => row[0].split(",").map((name) => [name, row] as const)));
const NAMES = [...ROWS.keys()].sort((a, b) => b.length - a.length);

function takeName(cursor: Cursor): string | undefined {
  const token = cursor.peek();
  if (token?.kind !== "word") return undefined;
  if (!Object.hasOwn(LETTERS, token.text)) return cursor.take(...NAMES);
  const [before, after] = [cursor.key(-1), cursor.key(1)];
  const isFactor = /^[*/]$/.test(before) || (/^[-+(]?$/.test(before) && /^[*/^]$/.test(after));
  // As in the heat capacity `J/g/c`, and in `G/L`.
  const isInRatio =
    (before === "/" && /^(?:k?g|k?j|k?w|k?cal|m?v|mol|mm)$/.test(cursor.key(-2)) && after !== "^") ||
    (after === "/" && cursor.peek(2)?.kind === "word");
  return isFactor && !isInRatio && cursor.take(token.key) ? LETTERS[token.text] : undefined;
}

export function seesConstant(cursor: Cursor): boolean {
  return cursor.sees(() => takeName(cursor));
}

export function readConstant(cursor: Cursor): Node | undefined {
  const row = ROWS.get(takeName(cursor) ?? "");
  if (!row) return undefined;
  cursor.take("constant", "number");
  const [names, value, units] = row;
  const terms = units.split(" ").flatMap((factor) => {
    const [symbol = "", power = "1"] = factor.split("^");
    return raised(termsOf(symbol), Number(power));
  });
  return { kind: "literal", value: quantity(decimal(value), terms), shown: names.split(",")[0] ?? "" };
}
