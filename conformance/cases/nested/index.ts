import type { Case } from "../../case.ts";

export const nestedCases: Case[] = [];
