/** Which texts a KRunner plugin wants to be asked. */
import { messageOf } from "../../base/errors.ts";
import { log } from "../../disk/log.ts";
import { compileRegex } from "../../formats/regex.ts";
import type { Runner } from "../../plugin/provider.ts";
import { textsIn } from "./client.ts";

export type Filter = (text: string) => boolean;

/** What its `Config` says replaces what its file says, and trigger words replace both other rules. */
export function filterOf(id: string, runner: Runner, config: Record<string, unknown>): Filter {
  const triggers = textsIn(config.TriggerWords);
  if (triggers.length > 0) return (text) => triggers.some((word) => text.startsWith(word));
  const minLetters = Number(config.MinLetterCount ?? runner.minLetters) || 0;
  const matches = matcherOf(id, typeof config.MatchRegex === "string" ? config.MatchRegex : runner.regex);
  return (text) => text.length >= minLetters && matches(text);
}

/** The regex only saves calls. With one that we cannot read, such as a look-ahead, every text is sent. */
function matcherOf(id: string, pattern: string): Filter {
  if (pattern === "") return () => true;
  try {
    const regex = compileRegex(pattern);
    return (text) => regex(text) !== undefined;
  } catch (error) {
    log.info(id, `its regex is ignored: ${messageOf(error)}`);
    return () => true;
  }
}
