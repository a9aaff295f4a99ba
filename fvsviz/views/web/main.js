// The way in, for Streamlit and for the handout.
//
// A view has a `root` element, fetches what it needs in `prepare(properties)`, shows it in `update(properties,
// prepared)`, and may `send` an event to Python.

import { Chart } from "./chart.js";
import { LengthsView } from "./charts/lengths.js";
import { element } from "./dom.js";
import { Editor } from "./editor/editor.js";
import { include } from "./loading.js";
import { Picture } from "./picture.js";
import { Player } from "./player.js";
import { channels, setTheme } from "./theme.js";

const KINDS = { picture: Picture, chart: Chart, player: Player, editor: Editor, lengths: LengthsView };
const KEPT_OFF_PAGE = 10;

// Views outlive their place on the page, so that zoom and step survive a remount or a visit to another page.
const views = new Map();
const revisions = new Map();

/** Shows a view in `parent`, or brings it up to date. */
export async function show(parent, key, properties, dark, send = () => {}) {
  const view = views.get(key) ?? new KINDS[properties.kind]();
  views.delete(key);
  views.set(key, view);
  const offPage = [...views].filter(([, other]) => other !== view && !other.root.isConnected);
  for (const [name, other] of offPage.slice(0, -KEPT_OFF_PAGE)) {
    other.destroy();
    views.delete(name);
  }
  setTheme(properties.palettes, dark);
  const turn = (view.lastAsked = (view.lastAsked ?? 0) + 1);
  Object.assign(view, { send });
  view.root.fv = view;
  countWork(view, 1);
  // A main view has its height on a screen of 720 pixels, and takes all that a taller one adds.
  view.root.style.height = properties.main
    ? `max(${properties.height}px, 100vh - ${720 - properties.height}px)`
    : `${properties.height}px`;
  view.root.classList.toggle("fv-compact", Boolean(properties.compact));
  if (view.root.parentNode !== parent) {
    delete view.root.dataset.ready;
    view.root.style.visibility = "hidden";
    parent.querySelector(":scope > .fv")?.remove();
    parent.append(view.root);
  }
  try {
    const [prepared] = await Promise.all([
      view.prepare(properties),
      include(properties.styles, "styles"),
      document.fonts.ready,
    ]);
    // Of updates that overtake another, the latest stands.
    if (turn < view.lastShown) return;
    view.lastShown = turn;
    view.root.querySelector(".fv-failure")?.remove();
    view.root.style.visibility = "";
    await view.update(properties, prepared);
  } catch (error) {
    if (turn !== view.lastAsked) return;
    console.warn(error);
    view.root.style.visibility = "";
    view.root.append(
      element("p", { class: "fv-notice fv-failure" }, `This could not be drawn: ${error.message}. Reload the page.`),
    );
  } finally {
    countWork(view, -1);
  }
}

function countWork(view, change) {
  view.work = (view.work ?? 0) + change;
  view.root.ariaBusy = view.work > 0;
}

/** Called by Streamlit whenever the properties or the theme change. */
export function mount({ parentElement, data: [data, revision], setTriggerValue }) {
  // The calls that waited for this script to load come in any order.
  if (!parentElement.isConnected || revision < revisions.get(data.key)) return;
  revisions.set(data.key, revision);
  const [red, green, blue] = channels(
    getComputedStyle(parentElement).getPropertyValue("--st-background-color") || "white",
  );
  show(parentElement, `${data.kind} ${data.key}`, data, red + green + blue < 384, (event) =>
    setTriggerValue("event", event),
  );
}
