import { InvalidOperationError } from "../types/errors.ts";
import type { Classes } from "./edition.ts";

/**
 * Makes each member that only a DataFrame has raise our error on a LazyFrame, in place of a TypeError. A proxy in
 * the prototype chain does it, so that `"toDict" in frame` still tells the two apart.
 */
export function refuseEagerMembers({ DataFrame, LazyFrame }: Classes): void {
  const inherited = Object.create(Object.getPrototypeOf(LazyFrame.prototype));
  const get = (target: object, key: string | symbol, receiver: object) => {
    if (key in target || !(key in DataFrame.prototype)) return Reflect.get(target, key, receiver);
    const refuse = () => {
      throw new InvalidOperationError(
        `${typeof key === "string" ? key : "iterating"} needs a DataFrame, but this is a LazyFrame; ` +
          "`await collect()` it first, or have fromNative or agnostic refuse lazy frames with { eagerOnly: true }",
      );
    };
    return isGetter(DataFrame.prototype, key) ? refuse() : refuse;
  };
  Object.setPrototypeOf(LazyFrame.prototype, new Proxy(inherited, { get }));
}

function isGetter(owner: object, key: string | symbol): boolean {
  const member = Object.getOwnPropertyDescriptor(owner, key);
  return member ? member.get !== undefined : isGetter(Object.getPrototypeOf(owner), key);
}
