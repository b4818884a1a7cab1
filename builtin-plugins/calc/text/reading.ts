/** A syntax tree as text, with brackets wherever the order could be in doubt. */
import type { Habits } from "../habits.ts";
import type { Node, Operator, Target } from "../syntax/tree.ts";
import { showUnits } from "./units.ts";

const SIGNS: Partial<Record<Operator, string>> = { "*": " × ", "^": "^" };
/** Operators of one family follow each other from left to right, and need no brackets for it. */
const FAMILIES: Partial<Record<Operator, string>> = {
  "+": "sum",
  "-": "sum",
  "*": "product",
  "/": "product",
};

export function showReading(node: Node, habits: Habits): string {
  const show = (part: Node): string => showReading(part, habits);
  const bracketed = (part: Node): string => (isAtom(part) ? show(part) : `(${show(part)})`);
  switch (node.kind) {
    case "literal":
      return node.shown;
    case "variable":
      return node.name;
    case "unary":
      return "%!".includes(node.operator)
        ? bracketed(node.of) + node.operator
        : node.operator + bracketed(node.of);
    case "binary": {
      const { operator, left, right } = node;
      const family = FAMILIES[operator];
      const chained = family && left.kind === "binary" && FAMILIES[left.operator] === family;
      if (operator === "^" && left.kind === "measure") return `(${show(left)})^${bracketed(right)}`;
      return `${chained ? show(left) : bracketed(left)}${SIGNS[operator] ?? ` ${operator} `}${bracketed(right)}`;
    }
    case "comparison":
      return `${show(node.left)} ${node.operator} ${show(node.right)}`;
    case "call": {
      const [first, base] = node.args;
      if (node.name === "log" && first) return `log${base ? bracketed(base) : "10"}(${show(first)})`;
      return `${node.name}(${node.args.map(show).join(habits.decimalComma ? "; " : ", ")})`;
    }
    case "measure": {
      const units = node.units.map((term) => ({
        ...term,
        unit: { ...term.unit, symbol: term.unit.currency ?? term.unit.symbol },
      }));
      const amount = bracketed(node.of);
      return `${amount} ${showUnits(units, amount !== "1")}`.replace(/ °$/, "°");
    }
    case "mixed":
      return node.parts.map(show).join(" ");
    case "span":
      return `from ${show(node.from)} to ${show(node.to)}`;
    case "convert":
      return `${show(node.of)} in ${showTarget(node.target)}`;
  }
}

function isAtom(node: Node): boolean {
  if (node.kind === "unary") return node.operator === "%" || node.operator === "!";
  return !["binary", "span", "convert", "comparison"].includes(node.kind);
}

function showTarget(target: Target): string {
  switch (target.kind) {
    case "units":
      return showUnits(target.units, true);
    case "mixed":
      return target.units.map((unit) => unit.symbol).join(" + ");
    case "base":
      return `base ${target.radix}`;
    case "zone":
      return target.zone.label;
    case "figures":
      return `${target.figures} significant figures`;
    case "places":
      return `${target.places} decimal places`;
    case "format":
      return target.format;
  }
}
