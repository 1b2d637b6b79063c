import type { Host } from "../types/expr.ts";
import { MathMethods } from "./math.ts";

/** Further aggregations. */
export abstract class StatisticsMethods<H extends Host> extends MathMethods<H> {}
