// @ts-check
// A view's step and zoom. The tab's own storage carries them over a reload, and the page hears of them.

/** @typedef {{ key?: string, network: string, place?: { work: string, place: Record<string, any> } | null }} Properties */

/** The views that have been mounted since the page was loaded. @type {Set<string | undefined>} */
const mounted = new Set();

/** Read what this tab holds for a view, or write it. A browser may refuse either.
 * @param {string | undefined} key @param {object} [value] */
function stored(key, value) {
  try {
    if (value) sessionStorage.setItem(`fvsviz.place.${key}`, JSON.stringify(value));
    else return JSON.parse(sessionStorage.getItem(`fvsviz.place.${key}`) ?? "null");
  } catch {
    return null;
  }
}

export class Place {
  /** The work and the network for which the view has taken up its place. */
  taken = "";
  reported = "";

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
  }

  /** Where the view was left, the first time that this is asked. It may come from a file. @param {Properties} properties */
  recall({ key, network, place }) {
    const [before, now] = [this.taken, `${place?.work} ${network}`];
    this.taken = now;
    if (now === before) return null;
    this.reported = "";
    const held = place && !mounted.has(key) ? stored(key) : null;
    mounted.add(key);
    return held?.taken === now ? held.place : (place?.place ?? null);
  }

  /** @param {Properties} properties @param {object} place */
  report({ key, network, place: given }, place) {
    const [text, before] = [JSON.stringify(place), this.reported];
    if (text === before || this.taken !== `${given?.work} ${network}`) return;
    this.reported = text;
    if (given) stored(key, { taken: this.taken, place });
    this.root.dispatchEvent(new CustomEvent("fvsviz-place", { bubbles: true, detail: { key, place } }));
  }
}
