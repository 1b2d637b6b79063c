import { existsSync, readFileSync, writeFileSync } from "node:fs";
import type { TypedArrayFrame } from "../../backends/typedarray/backend.ts";
import type { Column } from "../../src/backend/index.ts";
import type { Contender } from "./timing.ts";

/** Linux lets a process reset its own peak. Elsewhere memory is not measured. */
const RESET = "/proc/self/clear_refs";

function residentBytes(field: "VmRSS" | "VmHWM"): number {
  return (
    1024 * Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync("/proc/self/status", "utf8"))?.[1])
  );
}

function arraysOf(column: Column): unknown[] {
  // Reading the dictionary of a text column would decode it.
  return column.layout === "text"
    ? [column.codes, column.validity, column.utf8?.bytes]
    : Object.values(column);
}

/** The bytes of the frames' typed arrays, each counted once. Strings are left out, which errs against us. */
function bytesOf(frames: readonly TypedArrayFrame[]): number {
  const arrays = frames.flatMap(({ columns }) => columns.flatMap(arraysOf).filter(ArrayBuffer.isView));
  return [...new Set(arrays)].reduce((sum, array) => sum + array.byteLength, 0);
}

/** The inputs plus the most that the process grows during a run, as a multiple of the inputs plus the output. */
export async function peakMemory(
  contender: Contender,
  inputs: readonly TypedArrayFrame[],
): Promise<number | undefined> {
  if (!existsSync(RESET) || !globalThis.gc) return undefined;
  globalThis.gc();
  // Freed buffers go back to the system on another thread.
  await new Promise((resolve) => setTimeout(resolve, 300));
  writeFileSync(RESET, "5");
  const before = residentBytes("VmRSS");
  const output = contender.run() as TypedArrayFrame;
  return (bytesOf(inputs) + residentBytes("VmHWM") - before) / bytesOf([...inputs, output]);
}
