/** The values of the data sets last used. They never change, so each is read once. */

/** Two traces of the greatest length, or hundreds of ordinary ones. */
const MOST_BYTES = 512 * 2 ** 20;

export class ValueCache {
  /** The one used longest ago comes first. */
  readonly #held = new Map<number, Float64Array>();
  readonly #mostBytes: number;
  #bytes = 0;

  constructor(mostBytes = MOST_BYTES) {
    this.#mostBytes = mostBytes;
  }

  /** The values just asked for are held whatever their size. */
  get(id: number, read: () => Float64Array): Float64Array {
    const values = this.#held.get(id) ?? read();
    if (!this.#held.delete(id)) this.#bytes += values.byteLength;
    for (const [oldest, { byteLength }] of this.#held) {
      if (this.#bytes <= this.#mostBytes) break;
      this.#held.delete(oldest);
      this.#bytes -= byteLength;
    }
    this.#held.set(id, values);
    return values;
  }
}
