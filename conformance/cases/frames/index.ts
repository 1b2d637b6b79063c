import type { Case } from "../../case.ts";

export const framesCases: Case[] = [];
