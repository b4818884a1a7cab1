/** The same choices for the same seed. `SEED` in the environment tries others. */
export function chooser(seed) {
  let state = Number(process.env.SEED ?? seed);
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  return { below, pick: (list) => list[below(list.length)] };
}
