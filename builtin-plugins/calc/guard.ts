/** fend runs on our event loop, and does not look at its time limit everywhere. These never reach it. */

/** Dice, and shifts by anything but a small plain number. */
const UNSTOPPABLE = /(?<![a-z]|0x[\da-f_.]*)d\d|<<(?!\s*\d{1,5}\s*(?:$|[)|&]|(?:to|in|as|xor) ))/i;
/** Function definitions, whose parsing can double in time with each one. */
const DEFINES = /[\\λ:]|=>/;
/** Its parser takes time with the square of the length. */
const MAX_PARTS = 400;
/** It also reads what is in brackets up to this many times over, for each level. */
const REREADS = 4;
const MAX_READS = 100_000;

/** Why the expression is refused, if it is. */
export function riskOfHanging(expression: string): string | undefined {
  if (UNSTOPPABLE.test(expression))
    return "Dice, and shifts by more than a plain number, could take too long";
  if (DEFINES.test(expression)) return "Unexpected character: functions cannot be defined here";
  const parts = expression.match(/[\d.]+|[a-z_]+|\S/gi) ?? [];
  if (parts.length > MAX_PARTS) return `That is too long: the limit is ${MAX_PARTS} numbers, names and signs`;
  let depth = 0;
  let reads = 0;
  for (const part of parts) {
    if (part === ")") depth = Math.max(0, depth - 1);
    reads += REREADS ** depth;
    if (part === "(") depth++;
  }
  return reads > MAX_READS ? "The brackets are nested too deeply" : undefined;
}
