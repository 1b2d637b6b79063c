export { fitOneHot, fitOrdinal } from "./encoders.ts";
export { between, countFailures, keepValid, matches, oneOf, type Rule, required, unique } from "./rules.ts";
export { fitScaler } from "./scaler.ts";
export { split } from "./split.ts";
