// Keeps the step in the address's fragment, which is never sent to the server.

const PATTERN = /#step=(\d+)$/;
// Streamlit may have rewritten the address by now, so the one that the page was opened with is asked too.
let linked = (PATTERN.exec(location.href) ??
  PATTERN.exec(performance.getEntriesByType("navigation")[0]?.name ?? ""))?.[1];
let timer;

/** The step that the page's link named, the first time that this is asked. */
export function takeLinkedStep() {
  const step = linked === undefined ? undefined : Number(linked);
  linked = undefined;
  return step;
}

export function bookmark(step, root) {
  clearTimeout(timer);
  if (location.protocol === "about:") return;
  timer = setTimeout(() => {
    const address = location.href.split("#")[0] + (step ? `#step=${step}` : "");
    if (root.isConnected && address !== location.href) history.replaceState(history.state, "", address);
  }, 250);
}
