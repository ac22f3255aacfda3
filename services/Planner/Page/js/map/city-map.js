// A map that pans and zooms: shaded zones and dots on a canvas, and markers above it as elements. It knows nothing of layouts.
import { fill, h } from '../dom.js';
import { amount } from '../format.js';
import { session } from '../session.js';
import { t } from '../words.js';
import { Arrows } from './arrows.js';
import { listenForGestures } from './gestures.js';
import { Ground } from './ground.js';
import { Labels } from './labels.js';
import { Snapshot } from './snapshot.js';
import { Tiles } from './tiles.js';
import { Viewport, boundsOf, project, unproject } from './viewport.js';

/** @typedef {{lon: number, lat: number}} Place */
/** @typedef {import('./viewport.js').Point} Point */
/** @typedef {{place: Place, element: HTMLElement, name?: string}} Marker */

const located = marker => ({ ...marker, at: project(marker.place.lon, marker.place.lat) });

const PickPixels = 12;
const SettleMilliseconds = 120;

/** Up to this many zones are drawn anew in every frame of a pan. */
const FewZones = 400;

export class CityMap {
  /** Called with the dot that was clicked. @type {(dot: Place) => void} */
  onDot = () => {};

  /** Called with a place that was clicked, where there is no dot. @type {(place: Place) => void} */
  onGround = () => {};

  /** The words for what is under the pointer; a zone is its position, or -1. @type {(dot: Place?, zone: number) => string?} */
  describe = () => null;

  #viewport = new Viewport();
  #canvas = h('canvas', { tabindex: 0, role: 'application', 'aria-label': t('Map. The arrow keys pan it, and + and - zoom.') });
  #layer = h('div.markers');
  #landmarkLayer = h('div.markers.landmarks');
  #tip = h('div.tip', { hidden: true });
  #ruler = h('div.ruler');
  #colourOf = () => '#e3e7eb';
  #markers = [];
  #landmarks = [];
  #areaNames = [];
  #labels = new Labels();
  #arrows = new Arrows();
  #ground;
  #dots;
  #tiles;
  #snapshot = new Snapshot();
  #isHeavy;
  #settling = 0;
  #frame = 0;
  #hasMoved = false;

  /** Whether a city has anything to draw. */
  static canDraw = shapes => shapes.zones.some(zone => zone.rings.length > 0);

  /**
   * @param {object} shapes The API's CityMap.
   * @param {(Place & {isNew?: boolean})[]} dots Places to mark faintly, and to pick from.
   * @param {AbortSignal} signal
   */
  constructor(shapes, dots, signal) {
    const { tiles, tilesCredit } = session.settings;
    this.#ground = new Ground(shapes);
    this.#isHeavy = shapes.zones.length > FewZones || shapes.roads.length > 0;
    this.dot(dots);
    this.#tiles = tiles && new Tiles(tiles, () => this.#redraw());
    const button = (label, text, onclick) => h('button', { 'aria-label': label, title: label, onclick }, text);
    this.element = h('div.map', {},
      this.#canvas, this.#arrows.element, this.#labels.element, this.#landmarkLayer, this.#layer, this.#tip, this.#ruler,
      h('div.credit', {}, [tiles && tilesCredit, shapes.roadsCredit].filter(Boolean).join(' · ')),
      h('div.zoom', {},
        button(t('Zoom in'), '+', () => this.#zoom(1.6)),
        button(t('Zoom out'), '−', () => this.#zoom(1 / 1.6)),
        button(t('Show the whole city'), '⤢', () => this.#fit())));

    listenForGestures(this.#canvas, this.#viewport, {
      moved: () => this.#moved(),
      tapped: at => this.nearestDot(at, PickPixels) ? this.onDot(this.nearestDot(at, PickPixels).dot) : this.onGround(this.placeAt(at)),
      pointed: at => this.#point(at),
    });
    const observer = new ResizeObserver(() => this.#resize());
    observer.observe(this.element);
    signal.addEventListener('abort', () => observer.disconnect());
  }

  /** @param {(zone: number) => string} colourOf */
  shade(colourOf) {
    this.#colourOf = colourOf;
    this.#redraw();
  }

  /** @param {Place[]} dots */
  dot(dots) {
    this.#dots = dots.map(dot => ({ dot, at: project(dot.lon, dot.lat) }));
    this.#redraw();
  }

  /** @param {Marker[]} markers */
  mark(markers) {
    this.#markers = markers.map(located);
    this.#placeMarkers();
    fill(this.#layer, markers.map(marker => marker.element));
  }

  /** @param {Marker[]} markers Those that stay, under the others. */
  landmark(markers) {
    this.#landmarks = markers.map(located);
    fill(this.#landmarkLayer, markers.map(marker => marker.element));
    this.#redraw();
  }

  /**
   * @param {{name: string, zones: number[]}[]} districts Each gets an outline, and its name unless that is empty.
   * @param {(string | undefined)[]} zoneNames Shown where there is room.
   */
  name(districts, zoneNames) {
    const label = (text, zones, kind) => text && { text, kind, at: this.#ground.middleOf(zones) };
    this.#ground.districts = districts.map(district => district.zones);
    this.#areaNames = [
      ...districts.map(({ name, zones }) => label(name, zones, 'district')),
      ...zoneNames.map((name, zone) => label(name, [zone], 'zone')),
    ].filter(each => each?.at);
    this.#redraw();
  }

  /** @param {import('./arrows.js').Arrow[]} arrows */
  arrow(arrows) {
    this.#arrows.all = arrows;
    this.#redraw();
  }

  /** @returns {Place} */
  placeAt(point) {
    return unproject(this.#viewport.toWorld(point));
  }

  /** Where a pointer's event is on the map. */
  pointOf({ clientX, clientY }) {
    const { left, top } = this.#canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** @returns {{dot: Place, at: Point}?} The nearest within some pixels of a point, and where it is drawn. */
  nearestDot(point, pixels) {
    let nearest = null;
    for (const { dot, at: world } of this.#dots) {
      const at = this.#viewport.toScreen(world);
      const distance = Math.hypot(at.x - point.x, at.y - point.y);
      if (distance < pixels) [nearest, pixels] = [{ dot, at }, distance];
    }
    return nearest;
  }

  /** @returns {{dot: Place, at: Point}} */
  dotOf(id) {
    const { dot, at } = this.#dots.find(each => each.dot.id === id);
    return { dot, at: this.#viewport.toScreen(at) };
  }

  /** Shows words beside a point, with a ring round it if it is a target. No words hide them. */
  tell(text, at, isTarget = false) {
    this.#tip.hidden = !text;
    if (!text) return;
    fill(this.#tip, h('span', {}, text));
    this.#tip.classList.toggle('target', isTarget);
    this.#tip.classList.toggle('leftward', at.x > this.#viewport.width / 2);
    this.#tip.style.translate = `${at.x}px ${at.y}px`;
  }

  #point(at) {
    if (!at) return this.tell(null);
    const near = this.nearestDot(at, PickPixels);
    const context = this.#canvas.getContext('2d');
    context.resetTransform();
    this.#canvas.classList.toggle('pickable', near !== null);
    this.tell(this.describe(near?.dot, this.#ground.zoneAt(context, this.#viewport.toWorld(at))), near?.at ?? at, near !== null);
  }

  #zoom(factor) {
    this.#viewport.zoom(factor);
    this.#moved();
  }

  #moved() {
    this.#hasMoved = true;
    if (this.#isHeavy) {
      clearTimeout(this.#settling);
      this.#settling = setTimeout(() => {
        this.#settling = 0;
        this.#redraw();
      }, SettleMilliseconds);
    }
    this.#redraw();
  }

  #fit() {
    const { left, top, right, bottom } = this.#ground.bounds;
    this.#viewport.fit(boundsOf([{ x: left, y: top }, { x: right, y: bottom }, ...this.#dots.map(dot => dot.at)]));
    this.#hasMoved = false;
    this.#redraw();
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.element;
    Object.assign(this.#viewport, { width, height });
    Object.assign(this.#canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    if (!this.#hasMoved) this.#fit();
    this.#draw();
  }

  #redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#draw();
    });
  }

  #draw() {
    const [context, viewport] = [this.#canvas.getContext('2d'), this.#viewport];
    if (viewport.width === 0 || viewport.height === 0) return;
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, viewport.width, viewport.height);
    if (this.#tiles) this.#tiles.draw(context, viewport);
    context.globalAlpha = this.#tiles ? 0.6 : 1;
    if (!this.#settling || !this.#snapshot.exists) this.#snapshot.take(viewport, own => this.#ground.draw(own, viewport, this.#colourOf));
    this.#snapshot.show(context, viewport);
    context.globalAlpha = 1;
    this.#drawDots(context);
    this.#placeMarkers();

    const power = 10 ** Math.floor(Math.log10(110 * viewport.kilometresInPixel));
    const kilometres = power * ([5, 2].find(step => step * power <= 110 * viewport.kilometresInPixel) ?? 1);
    this.#ruler.textContent = kilometres < 1 ? `${Math.round(1000 * kilometres)} m` : `${amount(kilometres)} km`;
    this.#ruler.style.width = `${kilometres / viewport.kilometresInPixel}px`;
  }

  /** Few dots are rings, with a square for a site yet to be built. A crowd is specks, so that the zones show through. */
  #drawDots(context) {
    const { width, height } = this.#viewport;
    const seen = this.#dots.map(({ dot, at }) => ({ ...this.#viewport.toScreen(at), isNew: dot.isNew }))
      .filter(({ x, y }) => x > -5 && y > -5 && x < width + 5 && y < height + 5);
    const crowded = seen.length > 400;
    Object.assign(context, { fillStyle: crowded ? '#1c273399' : '#fff', strokeStyle: '#1c2733', lineWidth: 1.2 });
    for (const { x, y, isNew } of seen) {
      if (crowded) {
        context.fillRect(x - 1, y - 1, 2, 2);
        continue;
      }
      context.beginPath();
      if (isNew) context.rect(x - 2.5, y - 2.5, 5, 5);
      else context.arc(x, y, seen.length > 100 ? 2.5 : 4, 0, 2 * Math.PI);
      context.fill();
      context.stroke();
    }
  }

  #placeMarkers() {
    const all = [...this.#markers, ...this.#landmarks];
    for (const { at, element } of all) {
      const { x, y } = this.#viewport.toScreen(at);
      element.style.translate = `calc(${x}px - 50%) calc(${y}px - 50%)`;
    }
    const beside = all.map(({ at, element, name }) => ({ at, text: name ?? '', kind: 'place', symbols: element.childElementCount }));
    this.#arrows.draw(this.#viewport);
    this.#labels.place([...beside, ...this.#areaNames], this.#viewport);
  }
}
