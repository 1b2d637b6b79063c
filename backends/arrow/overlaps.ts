// The IPC writer of apache-arrow merges neighbouring buffers that overlap in memory, and so writes a broken file.
import type { Chunk } from "../arrow-format/format.ts";

/** Takes the chunks of one batch in order, and copies each buffer that overlaps the one before it. */
export function separator(): (chunk: Chunk) => Chunk {
  const latest = new Map<ArrayBufferLike, ArrayBufferView>();
  const apart = <View extends ArrayBufferView | undefined>(view: View): View => {
    if (!view?.byteLength) return view;
    const before = latest.get(view.buffer);
    const distance = view.byteOffset - (before?.byteOffset ?? 0);
    if (before && distance >= 0 && distance < before.byteLength)
      return (view as View & { slice(): View }).slice();
    latest.set(view.buffer, view);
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
