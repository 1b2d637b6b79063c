/** A cell that collides this often gets a code of its own, so that no input is quadratic. */
const MAX_PROBES = 32;

/** Finds the code of bytes that were seen before, without making a string of them. */
export class SeenBytes {
  /** Whether every lookup was complete, so that equal bytes have equal codes. */
  exact = true;
  /** Four numbers a slot: hash, code + 1, and start and length in `pool`. */
  private slots = new Int32Array(1024);
  private pool = new Uint8Array(1024);
  private used = 0;

  /** The code of the bytes, which is `fresh` if they are new. */
  codeOf(bytes: Uint8Array, start: number, end: number, fresh: number): number {
    const { slots, pool } = this;
    const length = end - start;
    let hash = 0x811c9dc5 | 0;
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
    hash ^= hash >>> 15;
    for (let probe = 0; probe < MAX_PROBES && this.used + length < 2 ** 30; probe++) {
      const slot = ((hash + probe) << 2) & (slots.length - 1);
      if (slots[slot + 1] === 0) return this.add(slot, hash, bytes, start, length, fresh);
      if (slots[slot] !== hash || slots[slot + 3] !== length) continue;
      const held = slots[slot + 2];
      let same = 0;
      while (same < length && pool[held + same] === bytes[start + same]) same++;
      if (same === length) return slots[slot + 1] - 1;
    }
    this.exact = false;
    return fresh;
  }

  private add(
    slot: number,
    hash: number,
    bytes: Uint8Array,
    start: number,
    length: number,
    code: number,
  ): number {
    if (this.used + length > this.pool.length) {
      const pool = new Uint8Array(2 * (this.used + length));
      pool.set(this.pool);
      this.pool = pool;
    }
    const { slots, pool, used } = this;
    for (let i = 0; i < length; i++) pool[used + i] = bytes[start + i];
    slots[slot] = hash;
    slots[slot + 1] = code + 1;
    slots[slot + 2] = this.used;
    slots[slot + 3] = length;
    this.used += length;
    if (12 * code > slots.length) this.grow();
    return code;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 2) & (slots.length - 1);
      while (slots[slot + 1] !== 0) slot = (slot + 4) & (slots.length - 1);
      for (let i = 0; i < 4; i++) slots[slot + i] = old[from + i];
    }
    this.slots = slots;
  }
}
