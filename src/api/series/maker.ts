import type { Column } from "../../column/column.ts";

/**
 * How a method that Series inherits makes a Series, which it cannot import without a cycle. The Series class fills it
 * in as it loads.
 */
export const seriesMaker = {} as { of(column: Column): unknown };
