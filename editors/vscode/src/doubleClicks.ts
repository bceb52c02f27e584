// The second click of a double click would repeat a repair, or hit the row that has moved up.

const DOUBLE_CLICK_MS = 500;

/** Drops the calls that closely follow another. */
export function withoutDoubleClicks<A extends unknown[]>(work: (...args: A) => Promise<void>) {
  let last = -Infinity;
  return async (...args: A): Promise<void> => {
    if (performance.now() - last < DOUBLE_CLICK_MS) return;
    last = performance.now();
    await work(...args);
  };
}
