// Keeps labels off each other. A box is `{ x, y, width, height }` around its centre.

export const polar = (radius, angle) => ({ x: radius * Math.cos(angle), y: radius * Math.sin(angle) });

export const radians = (degrees) => (degrees * Math.PI) / 180;

export class Space {
  #taken = [];

  isFree(box) {
    return this.#taken.every(
      (other) =>
        Math.abs(box.x - other.x) * 2 >= box.width + other.width ||
        Math.abs(box.y - other.y) * 2 >= box.height + other.height,
    );
  }

  take(box) {
    this.#taken.push(box);
  }

  takeLine(from, to, thickness) {
    const steps = Math.ceil((2 * Math.hypot(to.x - from.x, to.y - from.y)) / thickness) || 1;
    for (let step = 0; step <= steps; step += 1) {
      const [x, y] = [from.x + ((to.x - from.x) * step) / steps, from.y + ((to.y - from.y) * step) / steps];
      this.take({ x, y, width: thickness, height: thickness });
    }
  }
}

/** Yield 0, step, -step, 2 step and so on, up to `reach` either way. */
export function* swings(step, reach) {
  yield 0;
  for (let swing = step; swing <= reach; swing += step) yield* [swing, -swing];
}
