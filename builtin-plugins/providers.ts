import type { Builtin } from "#plugin/builtin.ts";

/** Each of these lists the windows of a further desktop. */
export const providers: Builtin[] = [];
