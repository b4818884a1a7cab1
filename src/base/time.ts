/** Waiting, without hanging and without holding up the event loop. */

/** The promise's value, or `undefined` once `ms` have passed. */
export async function within<T>(ms: number, promise: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  // The library runs this under Node 20, which has no `Promise.withResolvers`.
  const expired = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), ms);
  });
  try {
    return await Promise.race([promise, expired]);
  } finally {
    clearTimeout(timer);
  }
}

/** Goes on with a value at once, or with a promise's once that is there. An `await` would delay both. */
export function whenReady<From, To>(
  value: From | Promise<From>,
  use: (value: From) => To | Promise<To>,
): To | Promise<To> {
  return value instanceof Promise ? value.then(use) : use(value);
}

/** How long a loop may keep other requests waiting. */
const SLICE_MS = 8;
/** The same for work that runs while the user types, and that the next keystroke does not need. */
export const SHORT_SLICE_MS = 0.5;

/** Lets a long loop share the event loop: `if (pace.due) await pace.pause()`. */
export class Pace {
  private since = performance.now();
  private pausing?: Promise<void>;

  constructor(private readonly sliceMs: number = SLICE_MS) {}

  get due(): boolean {
    return performance.now() - this.since > this.sliceMs;
  }

  /** Loops that share a pace pause together, and then share the next slice. */
  pause(): Promise<void> {
    this.pausing ??= new Promise((resolve) => setImmediate(resolve)).then(() => {
      this.pausing = undefined;
      this.since = performance.now();
    });
    return this.pausing;
  }
}
