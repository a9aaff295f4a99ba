// @ts-check
// Squares sorted by size and set out like the words on a page, as large as a frame allows.

/** @typedef {{ x: Float32Array, y: Float32Array, unit: number }} Shelves The centres, and the length of a side of 1. */

const OWN_COLUMN = 0.55; // of the frame's height: a square so tall stands alone at the left

/**
 * The frame is `aspect` wide and 1 high, with y pointing down. `sides` must not rise, except where a new row is wanted.
 *
 * @param {ArrayLike<number>} sides
 * @param {number} aspect
 * @param {number} newRow The index of a square that begins a row of its own.
 * @returns {Shelves}
 */
export function shelve(sides, aspect, newRow = -1) {
  const [x, y] = [new Float32Array(sides.length), new Float32Array(sides.length)];
  /** Sets them out, and returns the height that they take. @param {number} unit */
  const fill = (unit) => {
    let [i, left] = [0, 0];
    for (; i < sides.length && sides[i] * unit > OWN_COLUMN && aspect - left > 1.2 * sides[i] * unit; i++) {
      [x[i], y[i]] = [left + (sides[i] * unit) / 2, 0.5];
      left += sides[i] * unit;
    }
    const shelved = i;
    let [top, tall, column, wide, below] = [0, 0, left, 0, 0];
    for (; i < sides.length; i++) {
      const side = sides[i] * unit;
      if (left + side > aspect) return Infinity;
      if (below + side > tall) [column, wide, below] = [column + wide, side, 0];
      if (!tall || i === newRow || column + side > aspect)
        [top, tall, column, wide, below] = [top + tall, side, left, side, 0];
      x[i] = column + wide / 2;
      y[i] = top + below + side / 2;
      below += side;
    }
    for (i = shelved; i < sides.length; i++) y[i] += (1 - top - tall) / 2;
    return top + tall;
  };
  let [low, high] = [0, Math.min(aspect, 1) / (sides[0] || 1)];
  if (fill(high) <= 1) low = high;
  for (let turn = 0; turn < 16 && low < high; turn++) {
    const middle = (low + high) / 2;
    if (fill(middle) <= 1) low = middle;
    else high = middle;
  }
  fill(low);
  const spare = x.reduce((least, middle, i) => Math.min(least, aspect - middle - (sides[i] * low) / 2), aspect);
  return { x: x.map((middle) => middle + spare / 2), y, unit: low };
}
