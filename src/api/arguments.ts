// JavaScript drops the arguments that a function does not declare. Here that would ignore an option silently.
import { InvalidOperationError } from "../types/errors.ts";
import { show } from "../types/values.ts";

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** The arguments without the index and the array that `Array.prototype.map` and its kin add. */
export function ownArguments(args: unknown[]): unknown[] {
  const [item, index, array] = args;
  const isCallback = args.length === 3 && typeof index === "number" && Array.isArray(array);
  return isCallback && Object.is(array[index], item) ? [item] : args;
}

/**
 * How many parameters a function declares. `length` cannot tell, since it leaves out rest and default parameters.
 * Where a compiler or a runtime hides the parameter list, there is no limit.
 */
function parameterCount(method: Method): number {
  const source = String(method);
  const list = /^[^(]*\(([^().]*)\)/.exec(source)?.[1];
  if (list === undefined || /\barguments\b|code\]/.test(source)) return Infinity;
  return list.split(",").filter((parameter) => parameter.trim()).length;
}

/** The method, refusing more arguments than it declares. */
export function refusingExtras(name: string, method: Method): Method {
  const most = parameterCount(method);
  if (most === Infinity) return method;
  return function (...given) {
    const args = most < 3 ? ownArguments(given) : given;
    for (let index = most; index < args.length; index++) {
      if (args[index] !== undefined)
        throw new InvalidOperationError(
          `${name}: argument ${index + 1} is one too many: ${show(args[index])}`,
        );
    }
    return method.apply(this, args);
  };
}

const guarded = new WeakSet<object>([Object.prototype]);

/** Makes the methods of a prototype, and those that it inherits, refuse extra arguments. */
export function guardMethods(prototype: object): void {
  if (guarded.has(prototype)) return;
  guarded.add(prototype);
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    // `JSON.stringify` passes a key to `toJSON`.
    if (typeof value === "function" && name !== "constructor" && name !== "toJSON")
      Object.defineProperty(prototype, name, { value: refusingExtras(name, value) });
  }
  guardMethods(Object.getPrototypeOf(prototype));
}
