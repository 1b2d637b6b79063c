// The IPC writer of apache-arrow merges neighbouring buffers that overlap in memory, and so writes a broken file.
import type { Chunk } from "../arrow-format/format.ts";

/**
 * Returns a function to call on each chunk of one batch, in order. It copies any buffer that starts inside the
 * contiguous range of memory that the buffers just before it cover.
 */
export function separator(): (chunk: Chunk) => Chunk {
  const runs = new Map<ArrayBufferLike, number[]>();
  const apart = <View extends ArrayBufferView | undefined>(view: View): View => {
    if (!view?.byteLength) return view;
    const at = view.byteOffset;
    const [start, end] = runs.get(view.buffer) ?? [];
    if (at >= start && at < end) return (view as View & { slice(): View }).slice();
    runs.set(view.buffer, [at === end ? start : at, at + view.byteLength]);
    return view;
  };
  const separate = (chunk: Chunk): Chunk => ({
    ...chunk,
    validity: chunk.nullCount > 0 ? apart(chunk.validity) : chunk.validity,
    offsets: apart(chunk.offsets),
    values: apart(chunk.values),
    children: chunk.children?.map(separate),
  });
  return separate;
}
