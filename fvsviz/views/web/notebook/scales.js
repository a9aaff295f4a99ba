// @ts-check
// The axes of a line chart, which count from zero.

/**
 * Whole, round numbers from 0 up to `reach`, about `wanted` of them.
 * @param {number} reach
 * @param {number} wanted
 */
export function ticks(reach, wanted) {
  const rough = Math.max(1, reach / Math.max(1, wanted));
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  return Array.from({ length: Math.floor(reach / step) + 1 }, (_, i) => i * step);
}

/**
 * An axis under the names that plotly gives its own. Pixels count from `offset`.
 * @param {number} reach the largest value
 * @param {number} offset
 * @param {number} length
 * @param {boolean} upward
 */
export function axis(reach, offset, length, upward) {
  const unit = length / (1.04 * Math.max(1, reach));
  return {
    _offset: offset,
    _length: length,
    l2p: (/** @type {number} */ value) => (upward ? length - value * unit : value * unit),
    p2l: (/** @type {number} */ pixel) => (upward ? length - pixel : pixel) / unit,
  };
}
