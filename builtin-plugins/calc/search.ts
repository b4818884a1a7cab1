/** The calculator's rows. */
import { settings } from "#config/settings.ts";
import { frontend } from "#frontends/frontend.ts";
import { type Awaitable, problemRow } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { type Answer, calculate, type Outcome } from "./calculate.ts";
import { habitsOf } from "./habits.ts";
import { Refusal, unread } from "./refusal.ts";
import type { Node } from "./syntax/tree.ts";

const ICON = { Name: "accessories-calculator" };
const EXAMPLES = "2^10, 20% of 150, 5 km in mi, 120 usd to eur, today + 3 days, time in Tokyo";
/** Plain arithmetic that we cannot read is broken, as is a text that stops at an operator. qalc would only guess. */
const ONLY_BROKEN = /^(?!.*\+\/-)[\d .,:+*/^()%-]*$|[-+*/^×÷([,;:<>&|]$/;
/** An equation or a product of brackets in one letter, which we took for a unit: `2n+1=7`, `(2y+1)^2`. */
const ONE_UNKNOWN = /^(?=.*(?:[=<>]|\)[\^(²³]))\P{L}*(?<! )([a-z])(?:\P{L}|\1)*$/u;

const habits = habitsOf(process.env);

export function search(query: string, context: SearchContext): Awaitable<Row[]> {
  const asked = /^[=＝]/.test(query);
  const text = query.replace(/^[=＝]+/, "").trim();
  if (text === "") return [{ name: "Type a calculation", description: EXAMPLES, icon: ICON }];
  const outcome = calculate(text, habits);
  if (!asked && !outcome.plainly) return [];
  if (outcome.kind === "foreign") return withQalc(text, outcome.refusal, outcome.tree, context.signal);
  if (outcome.kind === "refused" && asked && isForQalc(text, outcome.refusal))
    return outcome.doubt
      ? [refusalRow(outcome.doubt)]
      : withQalc(text, outcome.refusal, undefined, context.signal);
  return needsRates(outcome) ? withRates(text, context) : rowsOf(outcome);
}

function isForQalc(text: string, { why }: Refusal): boolean {
  return why === "unread" ? !ONLY_BROKEN.test(text) : why === "mismatch" && ONE_UNKNOWN.test(text);
}

function needsRates(outcome: Outcome): boolean {
  return outcome.kind === "refused" && outcome.refusal.why === "rates";
}

function rowsOf(outcome: Outcome): Row[] {
  return outcome.kind === "answer" ? answerRows(outcome) : [refusalRow(outcome.refusal)];
}

function refusalRow({ message, advice }: Refusal): Row {
  return problemRow(
    message.replace(/^(?!qalc)./, (first) => first.toUpperCase()),
    advice,
  );
}

/** A frontend's copy key may take the description. The remarks then give way to the result, and get a row if they warn. */
function answerRows({ text, again, remarks }: Answer): Row[] {
  const fill = `= ${again}`;
  const copy = async (): Promise<"close"> => (await import("#desktop/clipboard.ts")).copy(text);
  const description = remarks.join(" · ");
  const needsRow = remarks.length > 1 && frontend().copiesDescription;
  return [
    {
      name: text,
      description: "",
      icon: ICON,
      activate: () => ({ fill }),
      complete: () => fill,
      actions: () => [{ name: "Copy result", activate: copy }],
    },
    { name: `Copy ${text}`, description, copyText: text, icon: { Name: "edit-copy" }, activate: copy },
    ...(needsRow ? [{ name: description, icon: { Name: "dialog-information" } }] : []),
  ];
}

/** The bank's rates, and those of more currencies only if the bank lacks one. */
async function withRates(text: string, { publish }: SearchContext): Promise<Row[]> {
  const { sourcesOfRates } = await import("./units/rates.ts");
  let rows = [problemRow("No exchange rates", "Fetching them is off: see calc.rates in the settings")];
  for (const source of sourcesOfRates(settings().calc.rates)) {
    const found = source.rates();
    if (!found) break;
    if (found instanceof Promise)
      publish([{ name: "Fetching the exchange rates…", description: source.address, icon: ICON }]);
    const rates = await found;
    if (rates instanceof Error)
      return [
        problemRow("No exchange rates: they could not be fetched", `${source.address}: ${rates.message}`),
      ];
    const outcome = calculate(text, habits, rates);
    rows = rowsOf(outcome);
    if (!needsRates(outcome)) break;
  }
  return rows;
}

/** `ours` is why we have no answer, and `tree` our reading where there is one. */
async function withQalc(
  text: string,
  ours: Refusal,
  tree: Node | undefined,
  signal: AbortSignal,
): Promise<Row[]> {
  const { findProgram } = await import("#process/processes.ts");
  if (!findProgram("qalc"))
    return [
      refusalRow(
        unread(ours.message, "Install qalc for algebra, complex numbers, and more functions and units"),
      ),
    ];
  try {
    const { askQalc } = await import("./qalc/ask.ts");
    return answerRows(await askQalc(text, tree, habits, signal));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // Where it failed at the same word as we did, or without a word, our message is the plainer one.
    const word = /"(.+?)"/.exec(error.message)?.[1] ?? "";
    const isAlike =
      error.why === "unread" &&
      ours.message.startsWith("Not understood") &&
      (tree ? word === "" : ours.message.includes(word));
    return [refusalRow(isAlike ? unread(ours.message, error.advice) : error)];
  }
}
