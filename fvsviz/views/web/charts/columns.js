// @ts-check
// The columns of a chart of lengths.

/**
 * Ranges [first, last] that hold every length from `low` to `high`, in at most `most` columns. Short lengths keep a
 * column each, and longer ones share ever wider columns.
 *
 * @param {number} low
 * @param {number} high
 * @param {number} most
 */
export function columnsFor(low, high, most) {
  for (let growth = 0; ; growth += 0.01) {
    /** @type {[number, number][]} */
    const columns = [];
    for (let first = low; first <= high && columns.length <= most;) {
      const last = Math.min(high, first + Math.floor(first * growth));
      columns.push([first, last]);
      first = last + 1;
    }
    if (columns.length <= Math.max(most, 2)) return columns;
  }
}
