// @ts-check
// What a pane's legend says of its vertices.

/** @import { Entry, Look } from "../types.js" */

const OUTSIDE_THE_CORE = ["Pruned", "Removed"];

/** @param {Look} look @param {Int32Array | null | undefined} alone The vertices shown, if not all are. @param {boolean} coreOnly */
export function vertexEntries({ legend, inks, shapes }, alone, coreOnly) {
  /** @type {(entry: Entry) => Entry[]} */
  const recounted = (entry) => {
    if (!alone) return [entry];
    if (entry.amount === undefined || entry.inks) return entry.inks ? [] : [entry];
    const amount = alone.reduce((sum, v) => sum + Number(inks[v] === entry.ink && shapes[v] === entry.shape), 0);
    return amount ? [{ ...entry, amount }] : [];
  };
  return legend
    .flatMap(recounted)
    .map((entry) =>
      coreOnly && OUTSIDE_THE_CORE.includes(entry.text) ? { ...entry, text: `${entry.text}, hidden` } : entry,
    );
}
