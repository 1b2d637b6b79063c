import { aggregate, sameAsInput } from "../operation.ts";

export const pivotOperations = {
  /** The value of a cell, or null for an empty one. Several are an error. */
  onlyValue: aggregate({ returns: sameAsInput, takesObjects: true }),
};

export const CROWDED_CELL = "several rows fall in one cell of the pivot; give an aggregateFunction";
