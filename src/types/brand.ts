/**
 * Makes `instanceof Class` true for the instances of the same class in every copy of anyframe, such as its ESM and
 * CommonJS builds. A subclass without a brand of its own, such as a user's, keeps the ordinary `instanceof`.
 */
export function brand(Class: { readonly prototype: object }, name: string): void {
  const mark = Symbol.for(`anyframe.${name}`);
  Object.defineProperty(Class.prototype, mark, { value: true });
  Object.defineProperty(Class, Symbol.hasInstance, {
    value(this: object, value: unknown): boolean {
      if (this !== Class) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === "object" && value !== null && Object.getPrototypeOf(value)?.[mark] === true;
    },
    configurable: true,
    writable: true,
  });
}
