import type { ArrowType, Chunk } from "./format.ts";
import { childrenAt, gather, type Picks } from "./gather.ts";

/** A union has no validity of its own: a null is a null of its first member. */
export function gatherUnions(
  type: ArrowType,
  chunks: readonly Chunk[],
  { parts, rows }: Picks,
): Partial<Chunk> {
  const typeIds = Int8Array.from(rows, (row, i) =>
    row < 0 ? type.typeIds[0] : chunks[parts[i]].typeIds[row],
  );
  const offsets = type.mode === 0 ? undefined : new Int32Array(rows.length);
  const children = type.children.map((child, index) => {
    if (!offsets) return gather(child.type, childrenAt(chunks, index), { parts, rows }, gatherUnions);
    const own = rows.map((_, i) => i).filter((i) => typeIds[i] === type.typeIds[index]);
    for (let j = 0; j < own.length; j++) offsets[own[j]] = j;
    const members = own.map((i) => (rows[i] < 0 ? -1 : Number(chunks[parts[i]].offsets[rows[i]])));
    return gather(
      child.type,
      childrenAt(chunks, index),
      { parts: own.map((i) => parts[i]), rows: members },
      gatherUnions,
    );
  });
  return { typeIds, offsets, children };
}
