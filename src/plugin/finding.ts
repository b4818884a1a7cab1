/** What `doctor` reports. */

import type { Problem } from "../disk/sources.ts";
import { findProgram } from "../process/processes.ts";

export interface Finding extends Partial<Problem> {
  level: "ok" | "warning" | "error";
  message: string;
  remedy?: string;
}

export function errorsFrom(problems: Problem[], remedy: string): Finding[] {
  return problems.map((problem) => ({ ...problem, level: "error", remedy }));
}

export function warningsFrom(problems: Problem[], remedy: string): Finding[] {
  return problems.map((problem) => ({ ...problem, level: "warning", remedy }));
}

/** Says whether an optional tool is there. Any one of `programs` will do. */
export function toolFinding(purpose: string, programs: string[], install: string): Finding {
  const found = programs.map(findProgram).find(Boolean);
  if (found) return { level: "ok", message: `${purpose}: ${found}` };
  return {
    level: "warning",
    message: `${purpose}: no ${programs.join(" or ")} on PATH`,
    remedy: `install ${install}`,
  };
}
