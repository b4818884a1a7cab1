import type { Builtin } from "#plugin/builtin.ts";

/** Each of these finds the user's own things with no prefix. */
export const sources: Builtin[] = [];
