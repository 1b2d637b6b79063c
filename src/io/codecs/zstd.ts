// ZSTD: Node's own if it has one, else the reference library as WebAssembly, else a decoder in plain JavaScript.
import type { Zstd } from "@hpcc-js/wasm-zstd";
import { decompress } from "fzstd";
import { InvalidOperationError, UnsupportedError } from "../../types/errors.ts";
import { viewOf } from "../input.ts";
import { asBytes, nodeZlib } from "./node.ts";

/** The plain decoder gets through about this much in the time that WebAssembly takes to load. */
const FEWEST_BYTES_FOR_WASM = 1 << 20;
/** The reference decoder's own limit. */
const LARGEST_WINDOW = 2 ** 27;

let loading: Promise<Zstd | undefined> | undefined;

/** Undefined where WebAssembly is forbidden, which is found out before a large module is fetched in vain. */
async function instantiate(): Promise<Zstd | undefined> {
  try {
    new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0));
  } catch {
    return undefined;
  }
  const zstd = await (await import("@hpcc-js/wasm-zstd")).Zstd.load();
  // Version 1.12.5 copies each result by spreading it into an array, which takes 30 times as long as decompressing it.
  const heap = Reflect.get(zstd, "_mainModule");
  heap.heapToUint8Array = (block: unknown) => heap.heapView(block).slice();
  return zstd;
}

function loadWasm(): Promise<Zstd | undefined> {
  loading ??= instantiate().catch((cause) => {
    // The module comes over a network, so the next attempt may succeed.
    loading = undefined;
    throw new InvalidOperationError("the ZSTD module could not be loaded", { cause });
  });
  return loading;
}

/** fzstd allocates whatever the header of a frame asks for, so that is checked first. */
function decompressPlainly(input: Uint8Array, length: number): Uint8Array {
  const view = viewOf(input);
  if (view.getUint32(0, true) === 0xfd2fb528) {
    const flags = input[4];
    const hasWindow = !(flags & 0x20);
    const window = hasWindow ? 2 ** (10 + (input[5] >> 3)) : 0;
    const sizeAt = (hasWindow ? 6 : 5) + [0, 1, 2, 4][flags & 3];
    // A size of one or two bytes is harmless.
    const low = flags >> 6 >= 2 ? view.getUint32(sizeAt, true) : 0;
    const high = flags >> 6 === 3 ? view.getUint32(sizeAt + 4, true) : 0;
    if (window > LARGEST_WINDOW || low > length || high > 0)
      throw new RangeError("a ZSTD frame is larger than its stated length");
  }
  return decompress(input);
}

export async function zstdDecompressor(expectedBytes: number) {
  const own = nodeZlib()?.zstdDecompressSync;
  const wasm =
    !own && (loading || expectedBytes >= FEWEST_BYTES_FOR_WASM)
      ? await loadWasm().catch(() => undefined)
      : undefined;
  return (input: Uint8Array, length: number): Uint8Array => {
    // One byte more than is expected shows data that is too long.
    wasm?.reset();
    const output = own
      ? asBytes(own(input, { maxOutputLength: length + 1 }))
      : wasm?.decompressChunk(input, length + 1);
    // These two may stop after the first of several frames, and WebAssembly gives no reason for a failure.
    return output && output.length >= length ? output : decompressPlainly(input, length);
  };
}

export async function zstdCompressor(): Promise<(input: Uint8Array) => Uint8Array> {
  const own = nodeZlib()?.zstdCompressSync;
  if (own) return (input) => own(input);
  const wasm = await loadWasm();
  if (wasm) return (input) => wasm.compress(input);
  throw new UnsupportedError(
    "writing ZSTD needs WebAssembly, which is forbidden here; choose another compression",
  );
}
