/** The calculator's rows. */
import { settings } from "#config/settings.ts";
import { type Awaitable, problemRow } from "#plugin/item.ts";
import type { SearchContext } from "#plugin/plugin.ts";
import type { Row } from "#plugin/row.ts";
import { type Answer, calculate, type Outcome } from "./calculate.ts";
import { habitsOf } from "./habits.ts";
import { Refusal } from "./refusal.ts";
import type { Node } from "./syntax/tree.ts";

const ICON = { Name: "accessories-calculator" };
const EXAMPLES = "2^10, 20% of 150, 5 km in mi, 120 usd to eur, today + 3 days, time in Tokyo";

const habits = habitsOf(process.env);

export function search(query: string, context: SearchContext): Awaitable<Row[]> {
  const asked = /^[=＝]/.test(query);
  const text = query.replace(/^[=＝]+/, "").trim();
  if (text === "") return [{ name: "Type a calculation", description: EXAMPLES, icon: ICON }];
  const outcome = calculate(text, habits);
  if (!asked && !outcome.plainly) return [];
  if (outcome.kind === "foreign") return withQalc(outcome.tree, context.signal);
  return outcome.kind === "refused" && outcome.refusal.why === "rates"
    ? withRates(text, context)
    : rowsOf(outcome);
}

function rowsOf(outcome: Outcome): Row[] {
  if (outcome.kind === "answer") return answerRows(outcome);
  return outcome.kind === "refused" ? [refusalRow(outcome.refusal)] : [];
}

function refusalRow({ message, advice }: Refusal): Row {
  return problemRow(message.charAt(0).toUpperCase() + message.slice(1), advice);
}

/** The first row has no description, since Pop Shell's copy key would take that instead of the name. */
function answerRows({ text, again, remarks }: Answer): Row[] {
  const fill = `= ${again}`;
  const copy = async (): Promise<"close"> => (await import("#desktop/clipboard.ts")).copy(text);
  return [
    {
      name: text,
      description: "",
      icon: ICON,
      activate: () => ({ fill }),
      complete: () => fill,
      actions: () => [{ name: "Copy result", activate: copy }],
    },
    { name: `Copy ${text}`, description: remarks.join(" · "), icon: { Name: "edit-copy" }, activate: copy },
  ];
}

async function withRates(text: string, { publish }: SearchContext): Promise<Row[]> {
  const { fetchRates, storedRates } = await import("./units/rates.ts");
  const address = settings().calc.rates;
  const stored = storedRates(address);
  if (stored) return rowsOf(calculate(text, habits, stored));
  if (address === false)
    return [problemRow("No exchange rates", "Fetching them is off: see calc.rates in the settings")];
  const fetching = fetchRates(address);
  if (fetching instanceof Promise)
    publish([{ name: "Fetching the exchange rates…", description: address, icon: ICON }]);
  const rates = await fetching;
  if (rates instanceof Error)
    return [problemRow("No exchange rates: they could not be fetched", `${address}: ${rates.message}`)];
  return rowsOf(calculate(text, habits, rates));
}

async function withQalc(tree: Node, signal: AbortSignal): Promise<Row[]> {
  const [{ askQalc, whatIsForeign }, { findProgram }] = await Promise.all([
    import("./qalc.ts"),
    import("#process/processes.ts"),
  ]);
  if (!findProgram("qalc"))
    return [problemRow(whatIsForeign(tree), "Install qalc for equations and more functions")];
  try {
    return answerRows(await askQalc(tree, habits, signal));
  } catch (error) {
    if (error instanceof Refusal) return [refusalRow(error)];
    throw error;
  }
}
