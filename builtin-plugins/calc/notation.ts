/** Between how people write sums and how the engines read them. */

const ONE_ARGUMENT = /^(?:sqrt|cbrt|a?(?:sin|cos|tan)h?|ln|log2|log10|exp|abs|floor|ceil)$/;

/** Asks the locale data in the binary, so the locale need not be installed. */
export function usesDecimalComma(): boolean {
  const { LC_ALL, LC_NUMERIC, LANG, LANGUAGE } = process.env;
  const [, language, country] =
    /^([a-z]{2,3})(?![a-z])(?:_([A-Z]{2}))?/.exec(LC_ALL || LC_NUMERIC || LANG || LANGUAGE || "") ?? [];
  if (!language || (language === "en" && country === "US")) return false;
  return new Intl.NumberFormat(country ? `${language}-${country}` : language).format(0.5).includes(",");
}

/** The expression with decimal points, in the engines' syntax. Throws if it is unfinished or unclear. */
export function toEngineNotation(typed: string, decimalComma: boolean): string {
  const text = typed
    .replace(/\s*=\s*$/, "")
    .replace(/(?<![\w.,])\d{1,3}(?:[ \u00a0\u202f]\d{3})+(?!\d)/g, (grouped) => grouped.replace(/\s/g, ""));
  checkFinished(text);
  // Beside a decimal comma, a point before three digits can only group thousands.
  const pointsGroup = decimalComma && /\d,\d/.test(text);
  const plain = text
    .replace(/(?:(?<![\w)\]]),)?\d+(?:[.,]\d+)*/g, (number, at: number) =>
      !decimalComma && isInArguments(text, at) ? number : withPoint(number, decimalComma, pointsGroup),
    )
    .replace(/(?<=[\d)%])(?<!\b0(?=x[\da-f]))\s*x\s*(?=[\d(.])/gi, " * ")
    .replace(/√\s*([\d.]+)?/g, (_, number?: string) => (number ? `sqrt(${number})` : "sqrt"))
    .replaceAll("·", "*")
    // Inches, where `in` cannot be the word for a conversion.
    .replace(/(?<=\d) *in(?= +(?:to|in|as) )|(?<= (?:to|in|as)) +in$/g, " inch")
    .replace(/ (?:in|as) (?=\S+$)/, " to ")
    // Nobody means millibits by `mb`.
    .replace(/(?<![a-z])[kmgt]b\b/g, (unit) => (unit === "kb" ? "kB" : unit.toUpperCase()))
    .replace(/(?<=[*/×÷]\s*)([\d.]+)\s*%(?!\s*[\w(])|([\d.]+)\s*%(?=\s*[*/×÷])/g, "($1$2/100)")
    .replace(
      /(?<=\d) *°?([fck]) +(?:to|in|as) +°?([fck])$/i,
      (_, from: string, to: string) => ` ${degrees(from)} to ${degrees(to)}`,
    );
  return withPercentages(plain);
}

export function toUserNotation(result: string, decimalComma: boolean): string {
  return decimalComma ? result.replace(/(?<=\d)\.(?=\d)/g, ",") : result;
}

function degrees(letter: string): string {
  return /k/i.test(letter) ? "K" : `°${letter.toUpperCase()}`;
}

function checkFinished(text: string): void {
  const open = text.split("(").length - text.split(")").length;
  if (open !== 0) throw new Error(open > 0 ? "Unfinished: a closing ) is missing" : "A ) has no opening (");
  const dangling = /(?:[-+−*/^×÷=,]|\s(?:to|as|of|mod))$/.exec(text)?.[0];
  if (dangling) throw new Error(`Unfinished: something must follow ${dangling.trim()}`);
}

/** In `max(1,2)` the comma separates. */
function isInArguments(text: string, at: number): boolean {
  let depth = 0;
  for (let i = at - 1; i >= 0; i--) {
    if (text[i] === ")") depth++;
    else if (text[i] === "[") return true;
    else if (text[i] === "(" && depth-- === 0) {
      const name = /[a-z]\w*$/i.exec(text.slice(Math.max(0, i - 12), i))?.[0];
      return name !== undefined && !ONE_ARGUMENT.test(name);
    }
  }
  return false;
}

/** A comma is a decimal mark or, in proper groups of three, a thousands mark. Anything else is refused. */
function withPoint(number: string, decimalComma: boolean, pointsGroup: boolean): string {
  if (
    /^[1-9]\d{0,2}(\.\d{3})+,\d+$/.test(number) ||
    (decimalComma && /^[1-9]\d{0,2}(\.\d{3}){2,}$/.test(number)) ||
    (pointsGroup && /^[1-9]\d{0,2}\.\d{3}$/.test(number))
  ) {
    return number.replaceAll(".", "").replace(",", ".");
  }
  if (!number.includes(",")) return number;
  const decimal = /^\d*,\d+$/.test(number);
  if (/^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(number) && !(decimal && decimalComma))
    return number.replaceAll(",", "");
  if (decimal) return number.replace(",", ".");
  throw new Error(`The commas in ${number} are neither a decimal mark nor groups of three`);
}

/** As on a pocket calculator, `150+10%` adds a tenth of what stands before it. */
function withPercentages(text: string): string {
  let done = "";
  /** Where in `done` each open bracket's content starts. */
  const starts = [0];
  for (const [token, sign, amount] of text.matchAll(
    /([-+−])\s*([\d.]+)\s*%(?=\s*(?:$|[-+−)]|(?:to|in|as) ))|./gs,
  )) {
    const start = starts.at(-1) ?? 0;
    const base = sign ? done.slice(start).trim() : "";
    if (/[^-+−*/^×÷%]$/.test(base)) done = `${done.slice(0, start)}(${base})*(1${sign}${amount}/100)`;
    else done += token;
    if (token === "(") starts.push(done.length);
    else if (token === ")") starts.pop();
  }
  return done;
}
