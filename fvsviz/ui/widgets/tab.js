// @ts-check
// Keeps a tab in touch with the server: it reports steps and zooms, asks if the work is kept, and fetches downloads.

/** @typedef {{ address: string, work: string }} Session */

const DOWNLOAD = 'a[href^="_fvsviz/tabs/"]';
const RETURN_SECONDS = 30; // that a download waits for a lost server or session
const GONE = [410, 502, 503, 504]; // the session is lost, or a proxy cannot reach the server

/** @type {Session} */
let session;
/** @type {() => void} */
let rerun;
/** @type {Record<string, object>} */
let places = {};
let unsent = false;
let questions = 0;

/** @param {{ data: [Session], setTriggerValue: (name: string, value: number) => void }} component */
export default function ({ data: [now], setTriggerValue }) {
  if (!session) listen();
  else if (now.work !== session.work) places = {};
  else if (now.address !== session.address) unsent = true; // a new session has missed what happened meanwhile
  session = now;
  report();
  rerun = () => setTriggerValue("wake", Date.now());
  if (!questions++) askForNews();
}

/** Work is written after the page has run. If that fails, the page must run again to say so. */
async function askForNews() {
  while (questions) {
    const asked = questions;
    const response = await fetch(`${session.address}/news`).catch(() => {});
    if (response?.status === 200) rerun();
    questions -= asked;
  }
}

function listen() {
  document.addEventListener("fvsviz-place", (event) => {
    const { key, place } = /** @type {CustomEvent} */ (event).detail;
    places[key] = place;
    unsent = true;
  });
  addEventListener("pagehide", report);
  document.addEventListener("visibilitychange", report);
  document.addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest(DOWNLOAD);
    if (!(link instanceof HTMLAnchorElement)) return;
    event.preventDefault();
    if (link.ariaBusy !== "true" && link.ariaDisabled !== "true") download(link);
  });
}

/** Only when the page runs, is hidden or is left, or before a download: stepping sends nothing. */
async function report() {
  if (!unsent) return;
  unsent = false;
  const body = JSON.stringify({ work: session.work, places });
  await fetch(`${session.address}/places`, { method: "POST", body, keepalive: true }).catch(() => (unsent = true));
}

/** @param {HTMLAnchorElement} link */
async function download(link) {
  link.ariaBusy = "true";
  document.querySelector(".fvsviz-alarm")?.remove();
  try {
    await report(); // a saved analysis holds the step and the zoom
    const response = await insist(link);
    if (!response.ok) throw new Error(await response.text());
    const name = response.headers.get("content-disposition")?.split("''")[1] ?? "";
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: decodeURIComponent(name) }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    alarm(`The download failed. ${error instanceof Error ? error.message : error}`);
  } finally {
    link.ariaBusy = null;
  }
}

/**
 * The server's answer to a link. Should the session be lost, the page is brought back and its new link is followed.
 * @param {HTMLAnchorElement} link
 */
async function insist(link) {
  const { work } = session;
  for (let second = 0; second < RETURN_SECONDS; second++) {
    const twin = [...document.querySelectorAll(DOWNLOAD)].find((other) => other.textContent === link.textContent);
    if (session.work !== work) throw new Error("The server no longer has this work.");
    const response = await fetch((link.isConnected ? link : (twin ?? link)).getAttribute("href") ?? "").catch(() => {});
    if (response && !GONE.includes(response.status)) return response;
    if (response?.status === 410 && second % 5 === 0) rerun();
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
  throw new Error("The server does not answer. Check that it is running, and reload the page.");
}

/** @param {string} words */
function alarm(words) {
  const note = Object.assign(document.createElement("p"), { className: "fvsviz-alarm", textContent: words });
  note.role = "alert";
  note.addEventListener("click", () => note.remove());
  document.querySelector(".stApp")?.append(note);
}
