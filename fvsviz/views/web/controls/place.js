// @ts-check
// A view's step and zoom, reported to the page so that they outlast a reload.

/** @typedef {{ key?: string, network: string, place?: { work: string, place: Record<string, any> } | null }} Properties */

export class Place {
  /** The work and the network for which the view has taken up its place. */
  taken = "";
  reported = "";

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
  }

  /** Where the view was left, the first time that this is asked. It may come from a file. @param {Properties} properties */
  recall({ network, place }) {
    const [before, now] = [this.taken, `${place?.work} ${network}`];
    this.taken = now;
    if (now === before) return null;
    this.reported = "";
    return place?.place ?? null;
  }

  /** @param {Properties} properties @param {object} place */
  report({ key, network, place: given }, place) {
    const [text, before] = [JSON.stringify(place), this.reported];
    if (text === before || this.taken !== `${given?.work} ${network}`) return;
    this.reported = text;
    this.root.dispatchEvent(new CustomEvent("fvsviz-place", { bubbles: true, detail: { key, place } }));
  }
}
