import { mergeConfig } from "vitest/config";
import usual from "../../../vitest.config.ts";

// These files need a cluster, so their names keep them out of `npm test`.
export default mergeConfig(usual, {
  test: {
    include: ["conformance/checks/spark/*.spark.ts"],
    fileParallelism: false,
    maxConcurrency: 4,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
