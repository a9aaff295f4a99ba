// @ts-check
// Long work in short slices, between which the page draws and answers. A worker would not start in every handout.

/**
 * Runs `steps` to its result, or gives undefined once `goOn` says no. That is asked before each slice.
 *
 * @template T
 * @param {Generator<unknown, T>} steps
 * @param {number} milliseconds Of a slice.
 * @param {() => boolean} goOn
 */
export async function inSlices(steps, milliseconds, goOn = () => true) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve));
    if (!goOn()) return undefined;
    for (const end = performance.now() + milliseconds; performance.now() < end;) {
      const step = steps.next();
      if (step.done) return step.value;
    }
  }
}

/** A step by which to go round 0 to n-1, meeting each once and in no telling order. @param {number} n */
export function strideFor(n) {
  /** @type {(a: number, b: number) => number} */
  const divisor = (a, b) => (b ? divisor(b, a % b) : a);
  let stride = Math.max(1, Math.round(n * 0.618034));
  while (n && divisor(n, stride) > 1) stride++;
  return stride;
}

/**
 * The same function, which keeps each result for as long as its first argument lives.
 *
 * @template {[object, ...any[]]} A
 * @template T
 * @param {(...details: A) => T} make
 * @returns {(...details: A) => T}
 */
export function once(make) {
  const results = new WeakMap();
  return (...details) => {
    if (!results.has(details[0])) results.set(details[0], make(...details));
    return results.get(details[0]);
  };
}
