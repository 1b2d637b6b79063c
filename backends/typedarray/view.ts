import { type Column, type Viewer, viewOfColumn } from "../../src/backend/index.ts";
import type { TypedArrayFrame } from "./backend.ts";
import { revivedColumn } from "./transfer.ts";

export const typedarrayViewer: Viewer = {
  isFrame: (value) => (value as TypedArrayFrame).anyframe === "frame",
  view({ height, names, columns }: TypedArrayFrame) {
    const viewOf = (column: Column) =>
      viewOfColumn(
        () => column.dtype,
        () => column,
      );
    return { height, columns: columns.map((column, index) => [names[index], viewOf(revivedColumn(column))]) };
  },
};
