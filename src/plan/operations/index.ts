import type { Operation, OptionsIn } from "../operation.ts";
import { aggregateOperations } from "./aggregates.ts";
import { arithmeticOperations } from "./arithmetic.ts";
import { castOperations } from "./casts.ts";
import { logicOperations } from "./logic.ts";
import { mathOperations } from "./math.ts";
import { nestedOperations } from "./nested.ts";
import { rowOperations } from "./rows.ts";
import { shapeOperations } from "./shape.ts";
import { statisticsOperations } from "./statistics.ts";
import { temporalOperations } from "./temporal.ts";
import { textOperations } from "./text.ts";
import { windowOperations } from "./window.ts";

const table = {
  ...aggregateOperations,
  ...arithmeticOperations,
  ...castOperations,
  ...logicOperations,
  ...rowOperations,
  ...mathOperations,
  ...statisticsOperations,
  ...windowOperations,
  ...shapeOperations,
  ...textOperations,
  ...temporalOperations,
  ...nestedOperations,
};

/** The name of a primitive operation: one that the typedarray engine has a kernel for. */
export type OperationName = keyof typeof table;
export type OptionsOf<Name extends OperationName> = OptionsIn<(typeof table)[Name]>;

/** Every primitive operation. */
export const operations = table as Readonly<Record<OperationName, Operation>>;
