import { type Viewer, viewOfCells } from "../../src/backend/index.ts";
import { kindOf, partsOf } from "./internals.ts";
import type { DanfoObject } from "./library.ts";

export const danfoViewer: Viewer = {
  isFrame: (value) => kindOf(value) === "frame",
  view(frame: DanfoObject) {
    const { index, names, column } = partsOf(frame);
    return {
      height: index.length,
      columns: names.map((name, position) => [name, viewOfCells(() => column(position))]),
    };
  },
};
