// Pans and zooms a map by mouse, touch and keyboard.

const TapPixels = 5;
const Arrows = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };
const Zooms = { '+': 1.5, '=': 1.5, '-': 1 / 1.5 };

const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/**
 * @param {HTMLElement} surface
 * @param {import('./viewport.js').Viewport} viewport
 * @param {{moved: () => void, tapped: (at: Point) => void, pointed: (at: Point?) => void}} on
 * @typedef {import('./viewport.js').Point} Point
 */
export function listenForGestures(surface, viewport, on) {
  const pointers = new Map();
  const placeOf = event => ({ x: event.offsetX, y: event.offsetY });
  let travelled = 0;

  surface.addEventListener('pointerdown', event => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    travelled = pointers.size > 0 ? Infinity : 0;
    pointers.set(event.pointerId, placeOf(event));
  });
  surface.addEventListener('pointermove', event => {
    const [was, now] = [pointers.get(event.pointerId), placeOf(event)];
    on.pointed(was ? null : now);
    if (!was) return;
    const other = [...pointers.values()].find(place => place !== was);
    if (other) viewport.zoom(Math.max(1, apart(now, other)) / Math.max(1, apart(was, other)), other);
    else viewport.pan(now.x - was.x, now.y - was.y);
    travelled += apart(was, now);
    pointers.set(event.pointerId, now);
    on.moved();
  });
  surface.addEventListener('lostpointercapture', event => pointers.delete(event.pointerId));
  surface.addEventListener('pointerleave', () => on.pointed(null));
  surface.addEventListener('click', event => travelled < TapPixels && on.tapped(placeOf(event)));
  surface.addEventListener('wheel', event => {
    event.preventDefault();
    viewport.zoom(2 ** (-event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 300 : 8)), placeOf(event));
    on.moved();
  }, { passive: false });
  surface.addEventListener('keydown', event => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in Arrows) viewport.pan(...Arrows[event.key]);
    else if (event.key in Zooms) viewport.zoom(Zooms[event.key]);
    else return;
    event.preventDefault();
    on.moved();
  });
}
