/** From a syntax tree to its value. */
import { showNumber } from "../numbers/digits.ts";
import { functionNamed } from "../numbers/functions.ts";
import { factorial, onBits } from "../numbers/integers.ts";
import {
  add,
  compare,
  divide,
  HUNDRED,
  isNegative,
  isWhole,
  modulo,
  multiply,
  needWhole,
  negate,
  ONE,
  type Real,
  ratio,
  subtract,
  toWhole,
  whole,
} from "../numbers/real.ts";
import { sqrt } from "../numbers/series.ts";
import { ambiguous, mismatch, unread } from "../refusal.ts";
import type { Node, Operator, UnaryOperator } from "../syntax/tree.ts";
import { checkNoStopwatch, temporalSum, timeBetween } from "../time/arithmetic.ts";
import { HOUR_SECONDS } from "../time/calendar.ts";
import { termsOf } from "../units/unit.ts";
import { asNumber, asQuantity, convert, noteSeason, written } from "./convert.ts";
import { aligned, amountIn, describeUnits, powerOf, productOf, sumOf } from "./quantities.ts";
import { type Context, isTemporal, type Quantity, quantity, type Value } from "./value.ts";

/** The signs of the left side less the right for which each comparison is true. */
const HOLDS_FOR: Record<string, number[]> = {
  "=": [0],
  "!=": [-1, 1],
  "<": [-1],
  ">": [1],
  "<=": [-1, 0],
  ">=": [0, 1],
};

export function evaluate(node: Node, context: Context): Value {
  switch (node.kind) {
    case "literal":
      if (node.value.kind === "moment") noteSeason(node.value.zone, node.value.at, context);
      return node.value;
    case "unary":
      return applyUnary(node.operator, evaluate(node.of, context));
    case "binary":
      return evaluateBinary(node.operator, node.left, node.right, context);
    case "call":
      return call(
        node.name,
        node.args.map((argument) => evaluate(argument, context)),
        context,
      );
    case "measure":
      return quantity(asNumber(evaluate(node.of, context), describeUnits(node.units)), node.units);
    case "mixed":
      return node.parts
        .map((part) => asQuantity(evaluate(part, context)))
        .reduce((a, b) => sumOf(a, b, false, context));
    case "span": {
      const [from, to] = [evaluate(node.from, context), evaluate(node.to, context)];
      if (isTemporal(from) && isTemporal(to)) return timeBetween(from, to, true);
      throw mismatch("Both ends must be dates or times");
    }
    case "convert":
      return convert(evaluate(node.of, context), node.target, context);
    case "comparison": {
      const left = asQuantity(evaluate(node.left, context));
      const right = amountIn(asQuantity(evaluate(node.right, context)), left.units, context);
      return written(String(HOLDS_FOR[node.operator]?.includes(Math.sign(compare(left.amount, right)))));
    }
    default:
      throw unread("That is not a calculation that gives a value");
  }
}

function applyUnary(operator: UnaryOperator, value: Value): Value {
  if (operator === "¬") return quantity(whole(Number(!isTrue(value))));
  if (operator === "%") return { kind: "percent", amount: divide(asNumber(value, "A percentage"), HUNDRED) };
  if (operator === "!") return quantity(factorial(asNumber(value, "A factorial")));
  if (operator === "~") return quantity(whole(~needWhole(asNumber(value, "~"), "~")));
  if (value.kind === "clock" && value.role !== "time")
    return { ...value, seconds: negate(value.seconds), role: "duration" };
  const signed = value.kind === "percent" ? value : { ...asQuantity(value), span: undefined };
  return { ...signed, amount: negate(signed.amount) };
}

/** Only of 0 and 1, since whoever types `37 && 32` may want the bits. */
function isTrue(value: Value): boolean {
  const truth = needWhole(asNumber(value, "Logic"), "Logic");
  if (truth !== 0n && truth !== 1n) throw unread("Logic takes 0 and 1", "Write &, | or ~ for bits");
  return truth === 1n;
}

function evaluateBinary(operator: Operator, left: Node, right: Node, context: Context): Value {
  const a = evaluate(left, context);
  // `1 month 3 days` has no one length, so a date takes its parts in turn.
  const steps =
    (operator === "+" || operator === "-") && right.kind === "mixed" && isTemporal(a) ? right.parts : [right];
  return steps.reduce((sum: Value, step) => applyBinary(operator, sum, evaluate(step, context), context), a);
}

function applyBinary(operator: Operator, a: Value, b: Value, context: Context): Value {
  switch (operator) {
    case "+":
    case "-":
      return sum(a, b, operator === "-", context);
    case "*":
    case "/":
      return product(a, b, operator === "/", context);
    case "of": {
      const share = asNumber(a, "The word of");
      if (a.kind !== "percent" && isWhole(share))
        throw ambiguous("of", "Write * for a product, or out of for a share");
      return product(quantity(share), b, false, context);
    }
    case "off":
    case "on":
      return sum(b, a, operator === "off", context);
    case "^":
      return powerOf(asQuantity(a), asNumber(b, "An exponent"), context);
    case "&&":
    case "||": {
      const truths = [a, b].map(isTrue);
      return quantity(whole(Number(operator === "&&" ? truths.every(Boolean) : truths.some(Boolean))));
    }
    case "//":
    case "mod": {
      const [left, right, units] = aligned(asQuantity(a), asQuantity(b), "divide", context);
      if (operator === "mod") return quantity(modulo(left, right), units);
      return quantity(
        whole(toWhole(divide(left, right), "floor")),
        asQuantity(b).units.length === 0 ? units : [],
      );
    }
    default:
      return quantity(onBits(operator, asNumber(a, operator), asNumber(b, operator)));
  }
}

/** As on a pocket calculator, `150 + 10%` adds a tenth of what stands before it. */
function sum(a: Value, b: Value, subtracting: boolean, context: Context): Value {
  if (b.kind === "percent") {
    const change = subtracting ? subtract : add;
    if (a.kind === "percent") return { kind: "percent", amount: change(a.amount, b.amount) };
    return product(a, quantity(change(ONE, b.amount)), false, context);
  }
  if (isTemporal(a) || isTemporal(b)) return temporalSum(a, b, subtracting, context);
  if (a.kind === "percent" && asQuantity(b).units.length > 0)
    throw mismatch("Put the percentage after the amount");
  return sumOf(asQuantity(a), asQuantity(b), subtracting, context);
}

function product(a: Value, b: Value, dividing: boolean, context: Context): Value {
  const [left, right] = [asQuantity(a), asQuantity(b)];
  if (a.kind === "clock") checkNoStopwatch(a, right.units);
  if (b.kind === "clock") checkNoStopwatch(b, left.units);
  // A multiple of 1:30 is written the same way.
  const clock =
    a.kind === "clock" && right.units.length === 0 ? a : !dividing && left.units.length === 0 ? b : undefined;
  const result = productOf(left, right, dividing, context);
  if (clock?.kind !== "clock") return result;
  const factor = clock === a ? right.amount : left.amount;
  if (clock.role === "either" && !clock.hasSeconds && compare(factor, HUNDRED) >= 0)
    throw ambiguous("the colon", "Write 16/10 for a ratio, or 16:10:00 for a duration");
  return { ...clock, seconds: multiply(result.amount, whole(HOUR_SECONDS)), role: "duration" };
}

function call(name: string, values: Value[], context: Context): Value {
  const definition = functionNamed(name);
  if (!definition) throw unread(`Not understood: ${name}`);
  const { units: rule, apply, takesOne } = definition;
  const arity: [number, number] = takesOne ? [1, definition.arity[1]] : definition.arity;
  const args = values.map(asQuantity);
  const [first] = args;
  if (!first || args.length < arity[0] || args.length > arity[1])
    throw unread(`${name} takes ${describeArity(arity)}`);
  if (name === "sqrt" && first.units.length === 0 && isNegative(first.amount))
    return imaginary(sqrt(negate(first.amount)));
  if (name === "sqrt" || name === "cbrt")
    return powerOf(first, ratio(1n, name === "sqrt" ? 2n : 3n), context);
  if (name === "stdev" || name === "variance") context.notes.add("of a sample");
  if (rule === "angle") return quantity(apply(inRadians(first, context)));
  if (rule === "same") {
    const model = args.find((argument) => argument.units.length > 0) ?? first;
    const amounts = args.map((argument) =>
      argument.units.length === 0
        ? aligned(model, argument, "compare", context)[1]
        : amountIn(argument, model.units, context),
    );
    return quantity(apply(...amounts), model.units);
  }
  const amounts = args.map((argument, at) =>
    rule === "first" && at === 0 ? argument.amount : asNumber(argument, name),
  );
  return quantity(apply(...amounts), rule === "first" ? first.units : []);
}

function describeArity([fewest, most]: [number, number]): string {
  if (fewest === most) return fewest === 1 ? "one argument" : `${fewest} arguments`;
  return Number.isFinite(most) ? `${fewest} or ${most} arguments` : `${fewest} or more arguments`;
}

function inRadians(angle: Quantity, context: Context): Real {
  if (angle.units.length > 0) return amountIn(angle, termsOf("rad"), context);
  context.notes.add("angles in radians");
  return angle.amount;
}

/** It can be shown, but only qalc can calculate on it. */
function imaginary(size: Real): Value {
  const { text, rounded } = showNumber(size);
  return { ...written(compare(size, ONE) === 0 ? "i" : `${text}i`, rounded), imaginary: true };
}
