import type { Case } from "../../case.ts";

export const mathCases: Case[] = [];
