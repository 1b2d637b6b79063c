import type { Case } from "../../case.ts";

export const windowCases: Case[] = [];
