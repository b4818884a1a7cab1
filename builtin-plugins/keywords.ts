import type { Builtin } from "#plugin/builtin.ts";
import { clipboard } from "./clipboard/manifest.ts";
import { emoji } from "./emoji/manifest.ts";
import { processes } from "./processes/manifest.ts";
import { ssh } from "./ssh/manifest.ts";

/** Each of these answers after a keyword. */
export const keywords: Builtin[] = [emoji, clipboard, processes, ssh];
