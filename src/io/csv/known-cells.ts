/** Cells that share this many last characters, and their length, share a place in the cache. */
const HASHED_CHARACTERS = 5;
const [FIRST_PLACES, MOST_PLACES, PLACES_A_CELL] = [1 << 6, 1 << 17, 8];

/**
 * The codes of the cells seen so far. A Map calls into the runtime to hash each fresh string, so a cache with a
 * cheap hash stands before it. Cells that collide there only take the slower way.
 */
export class KnownCells {
  private readonly all = new Map<string, number>();
  private cells = new Array<string | undefined>(FIRST_PLACES).fill(undefined);
  private codes = new Int32Array(FIRST_PLACES);

  get(cell: string): number | undefined {
    const { length } = cell;
    let hash = length;
    for (let i = Math.max(length - HASHED_CHARACTERS, 0); i < length; i++)
      hash = Math.imul(hash ^ cell.charCodeAt(i), 0x9e3779b1);
    const place = hash >>> Math.clz32(this.codes.length - 1);
    if (this.cells[place] === cell) return this.codes[place];
    const code = this.all.get(cell);
    if (code !== undefined) {
      this.cells[place] = cell;
      this.codes[place] = code;
    }
    return code;
  }

  set(cell: string, code: number): void {
    this.all.set(cell, code);
    const { length } = this.codes;
    if (this.all.size * PLACES_A_CELL <= length || length >= MOST_PLACES) return;
    this.cells = new Array<string | undefined>(length * 2).fill(undefined);
    this.codes = new Int32Array(length * 2);
  }
}
