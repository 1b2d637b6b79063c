/** Everything that DataFrame and LazyFrame share: the last class of the chain. */
export { TimeVerbs as SharedVerbs } from "./time.ts";
