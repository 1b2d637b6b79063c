import { flag, type Parsed } from "../options.ts";

export const switchOptions = {
  predicatePushdown: flag(true),
  projectionPushdown: flag(true),
  slicePushdown: flag(true),
  simplifyExpression: flag(true),
  commSubexprElim: flag(true),
  commSubplanElim: flag(true),
  clusterWithColumns: flag(true),
  noOptimization: flag(false),
};

export type Switches = Partial<Parsed<typeof switchOptions>>;
