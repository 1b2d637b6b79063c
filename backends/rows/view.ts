import { type Viewer, viewOfCells } from "../../src/backend/index.ts";
import { type Columns, describePlainData, isColumns, isRows, type Rows } from "./native.ts";

export const rowsViewer: Viewer = {
  isFrame: (value) => isRows(value) || isColumns(value),
  view(native: Rows | Columns) {
    const { height, columns } = describePlainData(native);
    return { height, columns: columns.map(([name, cells]) => [name, viewOfCells(cells)]) };
  },
};
