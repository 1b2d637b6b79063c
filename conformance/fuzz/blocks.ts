// Makes the engine compute in blocks on frames of any size, so that small ones cross block boundaries.

import { plainMachine } from "../../backends/typedarray/blocks/plain.ts";
import { settings } from "../../backends/typedarray/blocks/settings.ts";
import { simdMachine } from "../../backends/typedarray/blocks/simd/index.ts";
import { once } from "../../src/backend/index.ts";

const small = { leastRows: 1, blockRows: 16 };

const modes = {
  simd: { ...small, machine: once(simdMachine) },
  plain: { ...small, machine: once(plainMachine) },
  off: { leastRows: Infinity },
};

export type BlockMode = keyof typeof modes;

export function isBlockMode(name: string): name is BlockMode {
  return Object.hasOwn(modes, name);
}

export async function withBlocks<Result>(
  mode: BlockMode,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const before = { ...settings };
  Object.assign(settings, modes[mode]);
  try {
    return await work();
  } finally {
    Object.assign(settings, before);
  }
}
