/** A value that no file announces changes of, and that costs too much to fetch for every letter. */

/** Long enough to type a word, and too short for the user to have changed the value meanwhile. */
const FRESH_MS = 3000;

export interface WhileTyping<T> {
  get(text: string): Promise<T>;
  forget(): void;
}

/** Keeps what `fetch` gave for as long as each text only adds to the last or takes from it. */
export function whileTyping<T>(fetch: () => Promise<T>): WhileTyping<T> {
  let last: { text: string; value: Promise<T>; staleAt: number } | undefined;

  function start(text: string): NonNullable<typeof last> {
    const started = { text, value: fetch(), staleAt: Number.POSITIVE_INFINITY };
    const age = (ms: number) => (): void => {
      started.staleAt = performance.now() + ms;
    };
    started.value.then(age(FRESH_MS), age(0));
    return started;
  }

  return {
    get(text) {
      const goesOn = last && text !== last.text && (text.startsWith(last.text) || last.text.startsWith(text));
      if (!last || !goesOn || performance.now() >= last.staleAt) last = start(text);
      last.text = text;
      return last.value;
    },
    forget() {
      last = undefined;
    },
  };
}
