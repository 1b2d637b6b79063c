import type { Case } from "../../kit/case.ts";
import { categoryCases } from "./categories.ts";
import { listCases } from "./lists.ts";
import { structCases } from "./structs.ts";

export const nestedCases: Case[] = [...listCases, ...structCases, ...categoryCases];
