/** The matcher, applied to many file names without holding up other requests. */

import { Pace } from "../../base/time.ts";
import { type Fields, fieldsOf } from "../../ranking/match/fields.ts";
import { Level, match, matchLoosely, parseQuery } from "../../ranking/match/matcher.ts";
import { foldLetters } from "../../text/fold.ts";

/** Keeps the folded names from one keystroke to the next. */
export class NameMatcher {
  private readonly folded = new Map<string, Fields>();

  private fields(name: string): Fields {
    const fields = this.folded.get(name) ?? fieldsOf({ names: [name] });
    this.folded.set(name, fields);
    return fields;
  }

  /** What matches, with its score and in its order. Typos count only where nothing else does. */
  async matching<T extends { name: string }>(
    text: string,
    all: T[],
    signal: AbortSignal,
  ): Promise<[T, number][]> {
    const query = parseQuery(text);
    const literal = foldLetters(text.trim());
    const pace = new Pace();
    // Punctuation is no word to the matcher, but in a file's name it can be all there is to type.
    const byPunctuation = (name: string): number => (name.includes(literal) ? Level.inside : 0);
    for (const matcher of [match, matchLoosely]) {
      const found: [T, number][] = [];
      for (const item of all) {
        if (pace.due) await pace.pause();
        if (signal.aborted) return [];
        const score =
          query.words.length > 0 ? matcher(query, this.fields(item.name)) : byPunctuation(item.name);
        if (score > 0) found.push([item, score]);
      }
      if (found.length > 0) return found;
    }
    return [];
  }

  clear(): void {
    this.folded.clear();
  }
}
