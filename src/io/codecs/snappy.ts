// Snappy in WebAssembly, or where that is forbidden in plain JavaScript, which takes twice as long.
import { snappyUncompress } from "hyparquet/src/snappy.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { snappyCompressor, snappyUncompressor } from "hysnappy";

/** Fewer bytes than this do not repay a copy into WebAssembly's memory. */
const FEWEST_BYTES = 1 << 10;
/** That memory never shrinks, so an instance that has seen more than this is let go. */
const MOST_KEPT_BYTES = 1 << 25;

/** Runs work on a shared instance, or gives undefined if there can be none. */
function withInstance<Instance>(instantiate: () => Instance) {
  let idle: Instance | undefined;
  let isForbidden = false;
  return (size: number, work: (instance: Instance) => Uint8Array): Uint8Array | undefined => {
    if (isForbidden || size < FEWEST_BYTES) return undefined;
    let instance = idle;
    try {
      instance ??= instantiate();
    } catch {
      isForbidden = true;
      return undefined;
    }
    // Damaged input can leave an instance in any state, so it is kept only after a success.
    idle = undefined;
    const output = work(instance);
    if (size <= MOST_KEPT_BYTES) idle = instance;
    return output;
  };
}

const withDecoder = /* @__PURE__ */ withInstance(snappyUncompressor);
const withEncoder = /* @__PURE__ */ withInstance(snappyCompressor);

/** The length that the data starts with. */
function statedLength(input: Uint8Array): number {
  let length = 0;
  for (let at = 0; at < 5; at++) {
    length += (input[at] & 0x7f) * 2 ** (7 * at);
    if (!(input[at] & 0x80)) break;
  }
  return length;
}

export function decompressSnappy(input: Uint8Array, length: number): Uint8Array {
  if (statedLength(input) !== length) throw new RangeError("Snappy data does not have its stated length");
  const fast = withDecoder(length, (decode) => decode(input, length));
  if (fast) return fast;
  const output = new Uint8Array(length);
  snappyUncompress(input, output);
  return output;
}

export function compressSnappy(input: Uint8Array): Uint8Array {
  return withEncoder(input.length, (encode) => encode(input)) ?? snappyCompress(input);
}
