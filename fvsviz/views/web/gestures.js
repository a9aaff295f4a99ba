// Turns the pointer, the wheel and the keys over a pane into pan, zoom, hover and click.

const PAN_KEYS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const DRAG = 4; // pixels that a click may move

export function watchGestures(surface, on) {
  const pointers = new Map();
  let travelled = 0;
  let held = null;
  const place = (event) => {
    const bounds = surface.getBoundingClientRect();
    return [event.clientX - bounds.left, event.clientY - bounds.top];
  };
  const listen = (name, handler) => surface.addEventListener(name, handler, { passive: false });

  listen("pointerdown", (event) => {
    if (event.button) return;
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, place(event));
    travelled = pointers.size > 1 ? Infinity : 0;
    held = pointers.size > 1 ? null : on.grab(place(event), event.shiftKey);
  });
  listen("pointermove", (event) => {
    const [now, before] = [place(event), pointers.get(event.pointerId)];
    if (!before) return on.hover(now);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    const distance = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);
    pointers.set(event.pointerId, now);
    travelled += distance(now, before);
    if (other) on.zoom(distance(now, other) / (distance(before, other) || 1), ...other);
    else if (travelled > DRAG && held) held.move(now);
    else if (travelled > DRAG) on.pan(now[0] - before[0], now[1] - before[1]);
  });
  listen("pointerup", (event) => {
    if (!pointers.delete(event.pointerId)) return;
    if (travelled <= DRAG) on.click(place(event), event.shiftKey);
    else held?.drop(place(event));
  });
  listen("pointercancel", (event) => {
    if (pointers.has(event.pointerId) && travelled > DRAG) held?.drop(pointers.get(event.pointerId));
    pointers.delete(event.pointerId);
  });
  listen("pointerleave", () => on.hover(null));
  listen("wheel", (event) => {
    if (!event.ctrlKey && !on.takesWheel()) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
    on.zoom(Math.exp(-Math.max(-300, Math.min(300, pixels)) / 450), ...place(event));
  });
  listen("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const actions = {
      "+": () => on.zoom(1.5),
      "=": () => on.zoom(1.5),
      "-": () => on.zoom(1 / 1.5),
      0: on.fit,
      n: () => on.walk(1),
      p: () => on.walk(-1),
      Enter: on.confirm,
    };
    if (event.shiftKey && PAN_KEYS[event.key]) on.pan(...PAN_KEYS[event.key].map((way) => 60 * way));
    else if (actions[event.key]) actions[event.key]();
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
}
