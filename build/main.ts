// `npm run build`: everything in `dist`.
import { rmSync } from "node:fs";
import { buildCommonJs, buildEsm } from "./code.ts";
import { buildDeclarations } from "./declarations.ts";
import { dist } from "./entries.ts";
import { buildSimd } from "./simd.ts";

rmSync(dist, { recursive: true, force: true });
await buildSimd();
await buildEsm();
await buildCommonJs();
buildDeclarations();
