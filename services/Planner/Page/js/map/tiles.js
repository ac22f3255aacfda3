// A background from a tile server, where the installation names one.

const TilePixels = 256;
const MostZoom = 18;
const MostKept = 300;

export class Tiles {
  #images = new Map();
  #template;
  #onLoad;

  /** @param {string} template An address with {z}, {x} and {y}. */
  constructor(template, onLoad) {
    [this.#template, this.#onLoad] = [template, onLoad];
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {import('./viewport.js').Viewport} viewport
   */
  draw(context, viewport) {
    const z = Math.min(MostZoom, Math.round(Math.log2(viewport.scale / TilePixels)));
    const across = 2 ** z;
    const tileAt = share => Math.max(0, Math.min(across - 1, Math.floor(share * across)));
    const [first, last] = [viewport.toWorld({ x: 0, y: 0 }), viewport.toWorld({ x: viewport.width, y: viewport.height })];
    for (let x = tileAt(first.x); x <= tileAt(last.x); x++) {
      for (let y = tileAt(first.y); y <= tileAt(last.y); y++) {
        const [image, corner] = [this.#image(z, x, y), viewport.toScreen({ x: x / across, y: y / across })];
        const side = viewport.scale / across + 0.5;
        if (image.complete && image.naturalWidth > 0) context.drawImage(image, corner.x, corner.y, side, side);
      }
    }
  }

  #image(z, x, y) {
    const address = this.#template.replace('{z}', z).replace('{x}', x).replace('{y}', y);
    if (!this.#images.has(address)) {
      if (this.#images.size >= MostKept) this.#images.delete(this.#images.keys().next().value);
      this.#images.set(address, Object.assign(new Image(), { onload: this.#onLoad, src: address }));
    }
    return this.#images.get(address);
  }
}
