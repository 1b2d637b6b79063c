import * as flechette from "@uwdata/flechette";
import { flechetteBackend } from "../../../backends/flechette/index.ts";

/** Turns Flechette's tables into ours and back. It is handed the library, since a bundle cannot load one by name. */
export const flechetteTables = flechetteBackend(flechette);
