/** A calculation as it was read. */
import type { BitOperator } from "../numbers/integers.ts";
import type { Zone } from "../time/zones.ts";
import type { Term, Unit } from "../units/unit.ts";
import type { Value } from "../values/value.ts";

export type Operator =
  "+" | "-" | "*" | "/" | "//" | "mod" | "^" | "of" | "off" | "on" | "&&" | "||" | BitOperator;

export type UnaryOperator = "-" | "~" | "¬" | "%" | "!";

export type Format =
  | "%"
  | "fraction"
  | "scientific"
  | "unix time"
  | "date"
  | "weekday"
  | "week number"
  | "roman numerals"
  | "prime factors"
  | "h:mm";

export type Target =
  | { kind: "units"; units: Term[] }
  | { kind: "mixed"; units: Unit[] }
  | { kind: "base"; radix: number }
  | { kind: "zone"; zone: Zone }
  | { kind: "places"; places: number }
  | { kind: "figures"; figures: number }
  | { kind: "format"; format: Format };

export type Node =
  /** A number, a constant, a date or a time. */
  | { kind: "literal"; value: Value; shown: string; based?: boolean }
  | { kind: "unary"; operator: UnaryOperator; of: Node }
  | { kind: "binary"; operator: Operator; left: Node; right: Node }
  | { kind: "call"; name: string; args: Node[] }
  | { kind: "measure"; of: Node; units: Term[] }
  /** `5 ft 11 in`. */
  | { kind: "mixed"; parts: Node[] }
  /** The time from one date or time to another. */
  | { kind: "span"; from: Node; to: Node }
  | { kind: "convert"; of: Node; target: Target; implied?: boolean }
  | { kind: "comparison"; operator: string; left: Node; right: Node }
  /** This, and a call of a function that we lack, is only for qalc. */
  | { kind: "variable"; name: string };

export function binary(operator: Operator, left: Node, right: Node): Node {
  return { kind: "binary", operator, left, right };
}

export function converted(of: Node, target: Target): Node {
  return { kind: "convert", of, target };
}

export function formatted(of: Node, format: Format): Node {
  return converted(of, { kind: "format", format });
}

export function childrenOf(node: Node): Node[] {
  if ("of" in node) return [node.of];
  if ("left" in node) return [node.left, node.right];
  if (node.kind === "span") return [node.from, node.to];
  if (node.kind === "call") return node.args;
  return node.kind === "mixed" ? node.parts : [];
}

/** Whether the test holds of the node, or of anything in it. */
export function contains(node: Node, test: (part: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}
