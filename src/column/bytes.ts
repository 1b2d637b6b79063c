// Compares and copies short runs of bytes a word at a time, which is faster than any call into the runtime.

/** Bytes, and a view that reads them as words. */
export interface TextBuffer {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

export function textBuffer(bytes: Uint8Array): TextBuffer {
  return { bytes, view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length) };
}

/** Whether `size` bytes of `a` from position `atA` are those of `b` from `atB`. */
export function sameBytes(a: DataView, atA: number, b: DataView, atB: number, size: number): boolean {
  if (size < 4) {
    for (let i = 0; i < size; i++) if (a.getUint8(atA + i) !== b.getUint8(atB + i)) return false;
    return true;
  }
  const last = size - 4;
  for (let i = 0; i < last; i += 4) if (a.getInt32(atA + i, true) !== b.getInt32(atB + i, true)) return false;
  return a.getInt32(atA + last, true) === b.getInt32(atB + last, true);
}

/** From this size on, `set` is faster, although it needs a view of the bytes. */
const LONG_COPY = 128;

/** Copies bytes, and gives the position after them. */
export function copyText(
  source: TextBuffer,
  from: number,
  to: number,
  target: TextBuffer,
  at: number,
): number {
  const size = to - from;
  if (size < 4) {
    for (let i = 0; i < size; i++) target.bytes[at + i] = source.bytes[from + i];
  } else if (size < LONG_COPY) {
    const read = source.view;
    const written = target.view;
    const last = size - 4;
    for (let i = 0; i < last; i += 4) written.setInt32(at + i, read.getInt32(from + i, true), true);
    // The last word may overlap the one before it.
    written.setInt32(at + last, read.getInt32(from + last, true), true);
  } else {
    target.bytes.set(source.bytes.subarray(from, to), at);
  }
  return at + size;
}

/** Keeps the compiler from dropping reads whose results nothing else needs. */
const sink = /* @__PURE__ */ new Int32Array(1);

/** Brings the texts that start at some positions into the cache. In so short a loop, their cache misses overlap. */
export function prefetchBytes(bytes: Uint8Array, starts: Int32Array, first: number, end: number): void {
  const last = bytes.length - 1;
  let seen = 0;
  for (let i = first; i < end && last >= 0; i++)
    seen ^= bytes[Math.min(starts[i], last)] ^ bytes[Math.min(starts[i] + 31, last)];
  sink[0] = seen;
}
