import type { Case } from "../../case.ts";

export const shapeCases: Case[] = [];
