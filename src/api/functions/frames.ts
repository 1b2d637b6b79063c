export { fromMatrix } from "./matrix.ts";
export * from "./row-labels.ts";
export * from "./utilities.ts";
