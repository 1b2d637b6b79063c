import type { Case } from "../../kit/case.ts";
import { characterCases } from "./characters.ts";
import { everyMethodCases } from "./every-method.ts";
import { joiningCases } from "./joining.ts";
import { patternCases } from "./patterns.ts";

export const textCases: Case[] = [...everyMethodCases, ...characterCases, ...patternCases, ...joiningCases];
