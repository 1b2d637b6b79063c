import { floatFunction } from "./math.ts";

export const trigonometryOperations = {
  sin: floatFunction,
  cos: floatFunction,
  tan: floatFunction,
  cot: floatFunction,
  arcsin: floatFunction,
  arccos: floatFunction,
  arctan: floatFunction,
  sinh: floatFunction,
  cosh: floatFunction,
  tanh: floatFunction,
  arcsinh: floatFunction,
  arccosh: floatFunction,
  arctanh: floatFunction,
};
