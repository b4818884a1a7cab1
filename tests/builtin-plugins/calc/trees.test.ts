import { expect, test } from "bun:test";
import { lacks, which } from "../../support/sandbox.ts";
import { calculator } from "./judge.ts";
import { chooser } from "./random.ts";

const COUNT = 800;
const BINDING = { "+": 1, "-": 1, "*": 2, "/": 2, "//": 2, mod: 2, negate: 3, "^": 4 };
const SPELLINGS = {
  "-": ["-", "−"],
  "*": ["*", "×", " x "],
  "/": ["/", "÷"],
  "^": ["^", "**"],
  mod: [" mod "],
};
const { below, pick } = chooser(15);

function number() {
  return pick([
    `${below(10)}`,
    `${below(1000)}`,
    `${below(100)}.${below(1000)}`,
    `${1 + below(9)}e${below(9) - 4}`,
  ]);
}

function tree(depth) {
  if (depth === 0) return number();
  const part = () => tree(below(depth));
  return pick([
    () => [pick(["+", "-", "*", "/"]), tree(depth - 1), part()],
    () => [pick(["+", "-", "*", "/"]), part(), tree(depth - 1)],
    // Python's thirds are rounded, so a floor of them could fall on the wrong side.
    () => [pick(["//", "mod"]), pick([number(), ["negate", number()]]), number()],
    () => ["^", part(), pick([`${below(6)}`, ["negate", `${below(4)}`], `${below(3)}.${below(1000)}`])],
    () => [pick(["negate", "abs", "sqrt", "ln", "log10", "exp", "sin"]), tree(depth - 1)],
    () => [pick(["min", "max"]), part(), part()],
  ])();
}

/** With only the brackets that it needs, so that the order of operations is tested too. */
function written(node, least = 0) {
  if (typeof node === "string") return node;
  const [operator, a, b] = node;
  const binding = BINDING[operator];
  if (operator === "sqrt") return `sqrt(abs(${written(a)}))`;
  if (!binding)
    return `${operator}(${node
      .slice(1)
      .map((each) => written(each))
      .join("; ")})`;
  const sign = pick(SPELLINGS[operator] ?? [operator, ` ${operator} `]);
  const text =
    operator === "negate"
      ? `-${written(a, binding)}`
      : operator === "^"
        ? written(a, binding + 1) + sign + written(b, BINDING.negate)
        : written(a, binding) + sign + written(b, binding + 1);
  return binding < least ? `(${text})` : text;
}

test.skipIf(lacks("python3"))("random trees have the value that Python's decimal gives them", async () => {
  const ask = calculator();
  const triples = [];
  while (triples.length < COUNT) {
    const node = tree(1 + below(5));
    const text = written(node);
    const [row] = await ask(`=${text}`);
    triples.push([text, node, row.icon.Name === "dialog-warning" ? null : row.name]);
  }
  const python = Bun.spawnSync([which("python3"), `${import.meta.dir}/oracle.py`], {
    stdin: Buffer.from(JSON.stringify(triples)),
    stderr: "inherit",
  });
  const { compared, faults } = JSON.parse(python.stdout.toString());
  expect(faults).toEqual([]);
  expect(compared).toBeGreaterThan(COUNT * 0.75);
});
