// What the fuzzer found a backend to get wrong.
import type { Case } from "../../case.ts";
import { fuzzedExpressions } from "./expressions.ts";
import { fuzzedVerbs } from "./verbs.ts";

export const fuzzedCases: readonly Case[] = [...fuzzedVerbs, ...fuzzedExpressions];
