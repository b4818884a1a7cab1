import type { Builtin } from "#plugin/builtin.ts";
import { bookmarks } from "./bookmarks/manifest.ts";
import { documents } from "./documents/manifest.ts";
import { places } from "./places/manifest.ts";

/** Each of these finds the user's own things with no prefix. */
export const sources: Builtin[] = [places, bookmarks, documents];
