"""Reads [text, tree, answer] triples, and prints those whose answer is not the tree's value."""
import json
import sys
from decimal import ROUND_FLOOR, Decimal, DecimalException, getcontext

getcontext().prec = 150
NOISE = Decimal("1e-100")


class Skip(Exception):
    """The value is beyond what the calculator promises."""


def sine(x):
    if abs(x) > 50:
        raise Skip
    total = term = x
    n = 1
    while abs(term) > abs(x) * NOISE**2:
        term *= -x * x / ((n + 1) * (n + 2))
        total += term
        n += 2
    return total


def add(a, b):
    return Decimal(0) if abs(a + b) < abs(a) * NOISE else a + b


def power(a, b):
    if abs(b) > 1000 or (a < 0 and b != b.to_integral_value()):
        raise Skip
    return Decimal(1) if b == 0 else a**b


def floor_division(a, b):
    return (a / b).to_integral_value(ROUND_FLOOR)


OPERATIONS = {
    "+": add,
    "-": lambda a, b: add(a, -b),
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "//": floor_division,
    "mod": lambda a, b: a - b * floor_division(a, b),
    "^": power,
    "negate": lambda a: -a,
    "abs": abs,
    "min": min,
    "max": max,
    "sqrt": lambda a: abs(a).sqrt(),
    "ln": Decimal.ln,
    "log10": Decimal.log10,
    "exp": lambda a: power(Decimal(1).exp(), a),
    "sin": sine,
}


def value(tree):
    if isinstance(tree, str):
        return Decimal(tree)
    result = OPERATIONS[tree[0]](*map(value, tree[1:]))
    if not result.is_finite():
        raise DecimalException
    if result and abs(result.adjusted()) > 20:
        raise Skip
    return result


compared = 0
faults = []
for text, tree, answer in json.load(sys.stdin):
    try:
        expected = value(tree)
    except Skip:
        continue
    except DecimalException:
        expected = None
    compared += 1
    if expected is None or answer is None:
        right = expected is answer
    else:
        # Half a unit of the twelfth digit.
        right = abs(Decimal(answer) - expected) <= Decimal("5.0001").scaleb(expected.adjusted() - 12) * bool(expected)
    if not right:
        faults.append(f"{text} gave {answer}, not {expected}")
json.dump({"compared": compared, "faults": faults}, sys.stdout)
