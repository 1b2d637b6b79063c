import type { Case } from "../../case.ts";
import { reportCases } from "./reports.ts";

export const coreCases: Case[] = [...reportCases];
