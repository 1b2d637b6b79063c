import { once } from "../../../src/backend/index.ts";
import { plainMachine } from "./plain.ts";
import { Program } from "./program.ts";
import { simdMachine } from "./simd/index.ts";

/** Only tests change these, so that small frames cross block boundaries on either machine. */
export const settings = {
  /** With fewer rows a whole column stays in the cache anyway, and putting a program together does not pay. */
  leastRows: 4096,
  blockRows: 2048,
  machine: /* @__PURE__ */ once(() => simdMachine() ?? plainMachine()),
};

export function newProgram(length: number): Program {
  return new Program(settings.machine(), settings.blockRows, length);
}
