import type { Case } from "../../case.ts";

export const temporalCases: Case[] = [];
