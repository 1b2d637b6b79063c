import type { Case } from "../../case.ts";

export const castsCases: Case[] = [];
