/** Gets the first keystroke's work done before the user has typed it. */
import type { Pace } from "../base/time.ts";
import { saveValues } from "../disk/live.ts";
import type { ServiceOptions } from "../plugin/builtin.ts";
import type { Plugin } from "../plugin/plugin.ts";
import { route } from "./route.ts";
import { Search } from "./search.ts";

/** Any plain word would do. This one is long enough for every way of matching to be tried. */
const SAMPLE = "rehearse";
/** For the rest of the matcher: scattered letters, the vocabulary, slips, filler, and a word too many. */
const FURTHER_SAMPLES = ["ste", "editing", "setitngs", "open the termnial", "rehearse editor"];

/** Loads the built-ins that share or add to any text, and what they read. */
export async function warmUp(plugins: readonly Plugin[], options: ServiceOptions, pace: Pace): Promise<void> {
  const builtins = plugins.filter((plugin) => plugin.builtin && plugin.claim(SAMPLE) !== "none");
  // A search that nobody sees runs the code and reads the values that a real one will.
  const rehearse = async (text: string, asked: Plugin[]): Promise<void> => {
    await pace.pause();
    const search = new Search(route(text, asked, options), { onList() {}, onOutcome() {} });
    search.start();
    await search.shown;
    search.end();
  };
  // The window plugins, whose order is "sort", are left out: they ask the desktop anew for every text.
  const sharing = builtins.filter((plugin) => plugin.claim(SAMPLE) === "share" && plugin.order !== "sort");
  for (const plugin of sharing) await rehearse(SAMPLE.charAt(0), [plugin]);
  // Applications that were just read from their files are matched one by one until they are in the index.
  await saveValues(pace);
  for (const text of [SAMPLE, ...FURTHER_SAMPLES]) await rehearse(text, sharing);
  for (const plugin of builtins.filter((each) => each.claim(SAMPLE) === "extra")) {
    await pace.pause();
    await plugin.warm?.();
  }
}
