// What the fuzzer found a backend to get wrong.
import type { Case } from "../../kit/case.ts";
import { fuzzedExpressions } from "./expressions.ts";
import { fuzzedFarTimes } from "./far-times.ts";
import { fuzzedOvers } from "./overs.ts";
import { fuzzedPieces } from "./pieces.ts";
import { fuzzedVerbs } from "./verbs.ts";
import { fuzzedZeros } from "./zeros.ts";

export const fuzzedCases: readonly Case[] = [
  ...fuzzedVerbs,
  ...fuzzedExpressions,
  ...fuzzedOvers,
  ...fuzzedPieces,
  ...fuzzedZeros,
  ...fuzzedFarTimes,
];
