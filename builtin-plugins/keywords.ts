import type { Builtin } from "#plugin/builtin.ts";

/** Each of these answers after a keyword. */
export const keywords: Builtin[] = [];
