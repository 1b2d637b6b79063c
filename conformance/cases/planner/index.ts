import type { Case } from "../../case.ts";

export const plannerCases: Case[] = [];
