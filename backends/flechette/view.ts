import type { Viewer } from "../../src/backend/index.ts";
import { viewOfArrowColumns } from "../arrow-format/cells.ts";
import { type FlechetteTable, flechetteColumns, recognizeFlechette } from "./native.ts";

export const flechetteViewer: Viewer = {
  isFrame: (value) => recognizeFlechette(value) === "frame",
  view: (table: FlechetteTable) => viewOfArrowColumns(table.numRows, flechetteColumns(table)),
};
