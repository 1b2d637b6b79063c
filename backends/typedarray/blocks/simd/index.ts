import { type Machine, MEMORY_BYTES, type Primitives } from "../machine.ts";
import { MODULE_HEX } from "./module.ts";

const PAGE_BYTES = 1 << 16;

/** The primitives in WebAssembly SIMD, or undefined where that is missing or forbidden. */
export function simdMachine(): Machine | undefined {
  // WebAssembly is little-endian everywhere, while typed arrays follow the processor.
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] === 0) return undefined;
  try {
    const code = Uint8Array.from(MODULE_HEX.match(/../g) ?? [], (byte) => Number.parseInt(byte, 16));
    const pages = MEMORY_BYTES / PAGE_BYTES;
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code), { env: { memory } });
    return { memory: memory.buffer, primitives: exports as unknown as Primitives };
  } catch {
    return undefined;
  }
}
