import type { Case } from "../../case.ts";

export const textCases: Case[] = [];
