import type { Kernels } from "../kernel.ts";
import { onFloats } from "./math.ts";

export const trigonometryKernels = {
  sin: onFloats(Math.sin),
  cos: onFloats(Math.cos),
  tan: onFloats(Math.tan),
  cot: onFloats((value) => 1 / Math.tan(value)),
  arcsin: onFloats(Math.asin),
  arccos: onFloats(Math.acos),
  arctan: onFloats(Math.atan),
  sinh: onFloats(Math.sinh),
  cosh: onFloats(Math.cosh),
  tanh: onFloats(Math.tanh),
  arcsinh: onFloats(Math.asinh),
  arccosh: onFloats(Math.acosh),
  arctanh: onFloats(Math.atanh),
} satisfies Partial<Kernels>;
