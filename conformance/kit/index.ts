/**
 * The conformance kit: `assertBackendsAgree` for those who write functions, `runSuite` for those who write backends.
 * It needs no test runner, and runs in a browser too.
 * @module anyframe/conformance
 */
export { type Agreement, type AgreementOptions, assertBackendsAgree } from "./agreement/index.ts";
export type { NamedColumns } from "./compare.ts";
export type { Fixture, Inspected, Made } from "./fixture.ts";
export type { CaseReport, KnownGap } from "./gaps/gap.ts";
export { runSuite, type SuiteOptions, type SuiteReport } from "./suite.ts";
