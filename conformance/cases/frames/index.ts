import type { Case } from "../../case.ts";
import { reshapeCases } from "./reshape.ts";

export const framesCases: Case[] = [...reshapeCases];
