// Reads and builds whole frames through the public API alone, for a version that fails the probe.
import { AnyframeError, type NativeKind, type Table } from "../../src/backend/index.ts";
import type { PolarsLibrary } from "./internals.ts";
import { decodeTable, encodeTable } from "./ipc.ts";
import { versionError } from "./probe.ts";

interface PublicFrame {
  lazy(): unknown;
  toSeries(index: number): unknown;
  writeIPCStream(): Uint8Array;
}

function namingVersion<T>(library: PolarsLibrary, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof AnyframeError) throw cause;
    throw versionError(library, `cannot pass this frame as Arrow IPC (${cause})`, cause);
  }
}

function frameOf(native: unknown, kind: NativeKind | undefined): PublicFrame {
  if (kind === "lazy") return (native as { collectSync(): PublicFrame }).collectSync();
  return kind === "series" ? (native as { toFrame(): PublicFrame }).toFrame() : (native as PublicFrame);
}

/** Copies every column. A LazyDataFrame is collected for this. */
export function readWhole(library: PolarsLibrary, native: unknown, kind: NativeKind | undefined): Table {
  const bytes = namingVersion(library, () => frameOf(native, kind).writeIPCStream());
  // A copy of its own is aligned, which a pooled Buffer need not be.
  return decodeTable(new Uint8Array(bytes));
}

export function buildWhole(library: PolarsLibrary, table: Table, kind: NativeKind): unknown {
  const bytes = table.slots.size > 0 ? Buffer.from(encodeTable(table)) : undefined;
  return namingVersion(library, () => {
    const frame = (bytes ? library.readIPCStream(bytes as never) : library.DataFrame()) as PublicFrame;
    if (kind === "frame") return frame;
    return kind === "lazy" ? frame.lazy() : frame.toSeries(0);
  });
}
