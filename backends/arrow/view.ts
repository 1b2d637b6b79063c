import type { Viewer } from "../../src/backend/index.ts";
import { viewOfArrowColumns } from "../arrow-format/cells.ts";
import { type ArrowTable, arrowColumns, recognizeArrow } from "./native.ts";

export const arrowViewer: Viewer = {
  isFrame: (value) => recognizeArrow(value) === "frame",
  view: (table: ArrowTable) => viewOfArrowColumns(table.numRows, arrowColumns(table)),
};
