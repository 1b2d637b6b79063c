import type { Operation, OptionsIn } from "../operation.ts";
import { baseOperations } from "./base.ts";
import { calendarOperations } from "./calendar.ts";
import { checkOperations } from "./checks.ts";
import { distinctOperations } from "./distinct.ts";
import { ewmOperations } from "./ewm.ts";
import { extractionOperations } from "./extraction.ts";
import { formatOperations } from "./formats.ts";
import { interpolationOperations } from "./interpolation.ts";
import { nestedOperations } from "./nested.ts";
import { pivotOperations } from "./pivot.ts";
import { rangeOperations } from "./ranges.ts";
import { recodeOperations } from "./recode.ts";
import { rollingOperations } from "./rolling.ts";
import { samplingOperations } from "./sampling.ts";
import { shapeOperations } from "./shape.ts";
import { statisticsOperations } from "./statistics.ts";
import { temporalOperations } from "./temporal.ts";
import { textOperations } from "./text.ts";
import { trigonometryOperations } from "./trigonometry.ts";
import { windowOperations } from "./window.ts";

const table = {
  ...baseOperations,
  ...calendarOperations,
  ...checkOperations,
  ...rangeOperations,
  ...distinctOperations,
  ...ewmOperations,
  ...extractionOperations,
  ...formatOperations,
  ...interpolationOperations,
  ...nestedOperations,
  ...pivotOperations,
  ...recodeOperations,
  ...rollingOperations,
  ...samplingOperations,
  ...shapeOperations,
  ...statisticsOperations,
  ...temporalOperations,
  ...textOperations,
  ...trigonometryOperations,
  ...windowOperations,
};

/** The name of a primitive operation: one that the typedarray engine has a kernel for. */
export type OperationName = keyof typeof table;
export type OptionsOf<Name extends OperationName> = OptionsIn<(typeof table)[Name]>;

/** Every primitive operation. */
export const operations = table as Readonly<Record<OperationName, Operation>>;
