import type { Case } from "../../kit/case.ts";
import { frameCases } from "./frames.ts";
import { optionCases } from "./options.ts";
import { partCases } from "./parts.ts";
import { timeCases } from "./times.ts";

export const everydayCases: Case[] = [...optionCases, ...partCases, ...timeCases, ...frameCases];
