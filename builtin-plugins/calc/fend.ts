/** The built-in engine: fend, as WebAssembly. */
/// <reference path="./fend-wasm.d.ts" />
import { readFileSync } from "node:fs";
import * as glue from "fend-wasm/fend_wasm_bg.js";
import wasmPath from "fend-wasm/fend_wasm_bg.wasm" with { type: "file" };
import * as v from "valibot";
import { riskOfHanging } from "./guard.ts";

export interface Result {
  text: string;
  rounded: boolean;
}

const TOO_SLOW = "That takes too long to calculate";
const APPROXIMATE = "approx. ";
/** fend keeps ten decimals, which says little of a result smaller than this. */
const TINY = /^-?0(\.000\d*)?(?![\d.])/;

const AnswerSchema = v.union([v.object({ result: v.string() }), v.object({ message: v.string() })]);

let module: WebAssembly.Module | undefined;
let memory: WebAssembly.Memory | undefined;
let ready = false;

/** Runs on the event loop, for at most about `timeoutMs`. Gives an `Error` with fend's reason. */
export function evaluate(expression: string, timeoutMs: number): Result | Error {
  const risk = riskOfHanging(expression);
  if (risk) return new Error(risk);
  const first = evaluateOnce(expression, timeoutMs);
  if (first instanceof Error || !first.rounded || !TINY.test(first.text)) return first;
  const finer = evaluateOnce(`(${expression}) to 10 sf`, timeoutMs / 2);
  return finer instanceof Error ? first : finer;
}

function evaluateOnce(expression: string, timeoutMs: number): Result | Error {
  if (!ready) instantiate();
  let answer: v.InferOutput<typeof AnswerSchema>;
  try {
    answer = v.parse(AnswerSchema, JSON.parse(glue.evaluateFendWithVariablesJson(expression, timeoutMs, "")));
  } catch {
    // Out of stack or memory: the instance is beyond use.
    ready = false;
    return new Error("That is too large or too deeply nested to calculate");
  }
  if ("result" in answer)
    return { text: answer.result.replace(APPROXIMATE, ""), rounded: answer.result.includes(APPROXIMATE) };
  if (answer.message !== "interrupted") return new Error(answer.message);
  // An instance never gives back the memory that a huge number took.
  ready = false;
  return new Error(TOO_SLOW);
}

function instantiate(): void {
  module ??= new WebAssembly.Module(readFileSync(wasmPath));
  // The glue keeps views of the last instance's memory until that is detached, which growing does.
  memory?.grow(0);
  const { exports } = new WebAssembly.Instance(module, { "./fend_wasm_bg.js": { ...glue } });
  memory = exports.memory as WebAssembly.Memory;
  glue.__wbg_set_wasm(exports);
  ready = true;
}
