import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { viewOf } from "../input.ts";

/** Writers pad the last run. */
const MAX_PADDING = 1 << 16;

/** Fills `output` with run-length encoded numbers of `width` bits. The decoder trusts the runs, so they are checked first. */
export function readRuns(bytes: Uint8Array, width: number, output: Uint8Array | Int32Array): void {
  if (width === 0) return;
  const reader = { view: viewOf(bytes), offset: 0 };
  for (let left = output.length; left > 0; ) {
    const header = readVarInt(reader);
    left -= (header >>> 1) * (header & 1 ? 8 : 1);
    if (left < -MAX_PADDING || !(width <= 32)) throw new RangeError("a run is longer than its page");
    reader.offset += header & 1 ? (header >>> 1) * width : Math.ceil(width / 8);
  }
  readRleBitPackedHybrid({ view: reader.view, offset: 0 }, width, output, bytes.length);
}

/** Splits off the part at the front whose length is given before it. */
export function splitSized(bytes: Uint8Array): [part: Uint8Array, rest: Uint8Array] {
  const end = 4 + viewOf(bytes).getUint32(0, true);
  return [bytes.subarray(4, end), bytes.subarray(end)];
}
