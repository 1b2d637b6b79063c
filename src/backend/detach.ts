// Keeps a frame from changing along with the data that it came from. See "Shared data" in docs/semantics.md.
import type { Slot } from "../column/slot.ts";
import { type Table, withSlots } from "../column/table.ts";
import type { Home } from "./frame.ts";

function detachSlot(name: string, slot: Slot, table: Table, { backend, like }: Home, always: boolean): Slot {
  const { detacher } = backend;
  // An external backend's `origin` is opaque to us, so its slots cannot be copied and stay shared.
  if (!detacher && slot.origin !== undefined) return slot;
  try {
    const { height } = table;
    return detacher?.slot?.(name, slot, height, like) ?? slot.copy(name, undefined, always);
  } catch {
    // A column that cannot be read may still be carried along. Whatever needs its values raises the error.
    return slot;
  }
}

/** The table of a result, which no longer depends on the order or the length of the caller's arrays. */
export function snapshotTable(table: Table, home: Home): Table {
  let slots: Map<string, Slot> | undefined;
  for (const [name, slot] of table.slots) {
    if (slot.snapshot()) continue;
    slots ??= new Map(table.slots);
    slots.set(name, detachSlot(name, slot, table, home, false));
  }
  table.labels?.snapshot();
  return slots ? withSlots(table, slots) : table;
}

/** A table that holds nothing of its source. With `always`, even the engine's own whole columns are copied. */
export function detachTable(table: Table, home: Home, always: boolean): Table {
  const slots = new Map<string, Slot>();
  for (const [name, slot] of table.slots) slots.set(name, detachSlot(name, slot, table, home, always));
  return { height: table.height, slots, labels: table.labels?.copy("index") };
}
