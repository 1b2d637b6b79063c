const INSERTION_LIMIT = 40;

/** Sorts runs of rows, stably, by one 32-bit word a row. It reuses its buffers from run to run. */
export class RadixSorter {
  readonly rows: Int32Array;
  /** After `sort`, each position's word. */
  readonly keys: Int32Array;
  private spareRows?: Int32Array;
  private spareKeys?: Int32Array;
  private counts?: Int32Array;

  constructor(rows: Int32Array) {
    this.rows = rows;
    this.keys = new Int32Array(rows.length);
  }

  sort(word: Int32Array, start: number, end: number): void {
    const { rows, keys } = this;
    let lowest = word[rows[start]];
    let highest = lowest;
    let sorted = true;
    for (let i = start; i < end; i++) {
      const key = word[rows[i]];
      keys[i] = key;
      if (key >= highest) highest = key;
      else sorted = false;
      if (key < lowest) lowest = key;
    }
    if (sorted) return;
    if (end - start <= INSERTION_LIMIT) insertionSort(keys, rows, start, end);
    else this.sortByDigits(start, end, lowest, 32 - Math.clz32(highest - lowest));
  }

  private sortByDigits(start: number, end: number, lowest: number, bits: number): void {
    this.spareRows ??= new Int32Array(this.rows.length);
    this.spareKeys ??= new Int32Array(this.rows.length);
    this.counts ??= new Int32Array(1 << 11);
    const passes = Math.ceil(bits / (end - start < 2048 ? 8 : 11));
    const width = Math.ceil(bits / passes);
    const mask = (1 << width) - 1;
    const { counts } = this;
    let [keys, rows, nextKeys, nextRows] = [this.keys, this.rows, this.spareKeys, this.spareRows];
    for (let shift = 0; shift < bits; shift += width) {
      counts.fill(0, 0, mask + 1);
      for (let i = start; i < end; i++) counts[((keys[i] - lowest) >>> shift) & mask]++;
      for (let digit = 0, position = start; digit <= mask; digit++) {
        position += counts[digit];
        counts[digit] = position - counts[digit];
      }
      for (let i = start; i < end; i++) {
        const position = counts[((keys[i] - lowest) >>> shift) & mask]++;
        nextKeys[position] = keys[i];
        nextRows[position] = rows[i];
      }
      [keys, rows, nextKeys, nextRows] = [nextKeys, nextRows, keys, rows];
    }
    if (rows === this.rows) return;
    this.keys.set(keys.subarray(start, end), start);
    this.rows.set(rows.subarray(start, end), start);
  }
}

function insertionSort(keys: Int32Array, rows: Int32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const key = keys[i];
    const row = rows[i];
    let j = i;
    for (; j > start && keys[j - 1] > key; j--) {
      keys[j] = keys[j - 1];
      rows[j] = rows[j - 1];
    }
    keys[j] = key;
    rows[j] = row;
  }
}
