import type { Host } from "../types/expr.ts";
import { StatisticsMethods } from "./statistics.ts";

/** Methods that give each row a value from the rows around it. */
export abstract class WindowMethods<H extends Host> extends StatisticsMethods<H> {}
