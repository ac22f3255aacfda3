// The last drawing of the ground, which is slid and stretched while the map moves. Thousands of zones take longer than a frame to draw.

export class Snapshot {
  #canvas = document.createElement('canvas');
  #corners;

  get exists() {
    return this.#corners !== undefined;
  }

  /**
   * @param {import('./viewport.js').Viewport} viewport
   * @param {(context: CanvasRenderingContext2D) => void} draw
   */
  take(viewport, draw) {
    const { width, height } = viewport;
    Object.assign(this.#canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const context = this.#canvas.getContext('2d');
    context.scale(devicePixelRatio, devicePixelRatio);
    draw(context);
    this.#corners = [viewport.toWorld({ x: 0, y: 0 }), viewport.toWorld({ x: width, y: height })];
  }

  /** Puts it over the same ground as when it was taken. */
  show(context, viewport) {
    const [first, last] = this.#corners.map(corner => viewport.toScreen(corner));
    context.drawImage(this.#canvas, first.x, first.y, last.x - first.x, last.y - first.y);
  }
}
