import { aggregateOperations } from "./aggregates.ts";
import { arithmeticOperations } from "./arithmetic.ts";
import { castOperations } from "./casts.ts";
import { logicOperations } from "./logic.ts";
import { mathOperations } from "./math.ts";
import { nullOperations } from "./nulls.ts";
import { rowOperations } from "./rows.ts";

/** The operations that every entry point has. Verbs and the rewrites of any family may use them. */
export const baseOperations = {
  ...aggregateOperations,
  ...arithmeticOperations,
  ...castOperations,
  ...logicOperations,
  ...mathOperations,
  ...nullOperations,
  ...rowOperations,
};
