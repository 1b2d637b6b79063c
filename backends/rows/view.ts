import { type Viewer, viewOfCells } from "../../src/backend/index.ts";
import { copyOtherRows, describePlainData, isColumns, isOtherRows, isRows } from "./native.ts";

export const rowsViewer: Viewer = {
  isFrame: (value, demanded) => isRows(value) || isColumns(value) || isOtherRows(value, demanded),
  view(native) {
    const { height, columns } = describePlainData(
      isRows(native) || isColumns(native) ? native : copyOtherRows(native),
    );
    return { height, columns: columns.map(([name, cells]) => [name, viewOfCells(cells)]) };
  },
};
