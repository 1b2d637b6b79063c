// Wraps the arguments of a function, and unwraps its result.

import { findBackend } from "../backend/registry.ts";
import * as option from "../plan/options.ts";
import type { IntoSchema } from "../types/dtypes.ts";
import { isDType } from "../types/dtypes.ts";
import { InvalidOperationError, inContext } from "../types/errors.ts";
import { isPlainObject, setOwn } from "../types/values.ts";
import type { Edition } from "./edition.ts";
import { Functions } from "./functions/base.ts";
import type { WrapOptions } from "./native.ts";
import { wrap, wrapOptions } from "./native.ts";
import { schemaOption } from "./options.ts";
import { findState } from "./state.ts";
import type { AgnosticWith, FirstFrame, LaterFrame, OneSchema, WithFrames } from "./types/agnostic.ts";
import type { NoOptions } from "./types/expr.ts";
import type { Framed, Only } from "./types/frame.ts";
import type { DataFrame, EditionName } from "./types/wrappers.ts";

/** Options of `agnostic`. */
export interface AgnosticOptions extends WrapOptions {
  /** How many arguments are frames, whatever they look like. No later one is wrapped. */
  readonly frames?: number;
  /**
   * The columns that the function needs from its first frame, declared as in `fromNative`. A list has a schema for
   * each frame, and then `frames` is its length by default.
   */
  readonly schema?: IntoSchema | readonly (IntoSchema | undefined)[];
  /** With "deep", frames inside the arrays and plain objects that the function returns are unwrapped too. */
  readonly unwrap?: "shallow" | "deep";
}

/** One schema may be an array too, but then of `[name, dtype]` pairs. */
function isListOfSchemas(schema: unknown): schema is unknown[] {
  return Array.isArray(schema) && schema.some((item) => !(Array.isArray(item) && isDType(item[1])));
}

const agnosticOptions = {
  ...wrapOptions,
  frames: option.optional(option.wholeFrom(1)),
  schema: (schema: unknown, name: string) =>
    (isListOfSchemas(schema) ? schema : [schema]).map((each) => schemaOption(each, name)),
  unwrap: option.withDefault(option.oneOf("shallow", "deep"), "shallow"),
};

/** After the first argument, arrays, plain objects and whatever is only imported are more likely settings than data. */
function isSetting(edition: Edition, value: unknown): boolean {
  const found = findBackend(edition, value);
  const isRows = Array.isArray(value) && value.length > 0;
  return (
    found === undefined ||
    (found.backend.name === "rows" && !isRows && (isPlainObject(value) || Array.isArray(value)))
  );
}

function unwrapped(result: unknown): unknown {
  return findState(result) ? (result as DataFrame).toNative() : result;
}

/** A value with the frames in its arrays and plain objects unwrapped. Whatever holds no frame is kept as it is. */
function deeplyUnwrapped(value: unknown, seen = new Map<unknown, unknown>()): unknown {
  if (!Array.isArray(value) && !isPlainObject(value)) return unwrapped(value);
  if (seen.has(value)) return seen.get(value);
  seen.set(value, value);
  let copy: object | undefined;
  for (const [key, item] of Object.entries(value)) {
    const changed = deeplyUnwrapped(item, seen);
    if (Object.is(changed, item)) continue;
    copy ??= Array.isArray(value) ? [...value] : { ...value };
    setOwn(copy as Record<string, unknown>, key, changed);
  }
  seen.set(value, copy ?? value);
  return copy ?? value;
}

/** The function that turns functions on frames into functions on any library's. */
export class AgnosticFunctions<E extends EditionName> extends Functions<E> {
  /**
   * Turns a function on anyframe's frames into one on any library's. The first argument is wrapped. Unless
   * `frames` says how many are, so is each later one that is a library's frame or series or a non-empty array of plain
   * rows. The result, or what it resolves to, is unwrapped, unless the caller passed a wrapped frame first.
   * @example
   * import * as aq from "arquero";
   *
   * const top = af.agnostic((df, n: number) => df.sort("a", { descending: true }).head(n));
   * top(aq.table({ a: [1, 3, 2] }), 1).objects(); // => [{ a: 3 }]
   */
  agnostic<Args extends unknown[], Result, const Options extends AgnosticOptions>(
    fn: (
      first: NoInfer<FirstFrame<E, Options>>,
      second: NoInfer<LaterFrame<E, Options, "1">>,
      ...args: Args
    ) => Result,
    options: Only<Options, AgnosticOptions> & WithFrames<[OneSchema, OneSchema]>,
  ): AgnosticWith<[second: Framed, ...Args], Result, FirstFrame<E, Options>, Options>;
  /** The same for a function of three frames. */
  agnostic<Args extends unknown[], Result, const Options extends AgnosticOptions>(
    fn: (
      first: NoInfer<FirstFrame<E, Options>>,
      second: NoInfer<LaterFrame<E, Options, "1">>,
      third: NoInfer<LaterFrame<E, Options, "2">>,
      ...args: Args
    ) => Result,
    options: Only<Options, AgnosticOptions> & WithFrames<[OneSchema, OneSchema, OneSchema]>,
  ): AgnosticWith<[second: Framed, third: Framed, ...Args], Result, FirstFrame<E, Options>, Options>;
  /** The same for a function of one frame, or with parameters whose types are written out. */
  agnostic<Args extends unknown[], Result, First = never, const Options extends AgnosticOptions = NoOptions>(
    fn: (first: [First] extends [never] ? NoInfer<FirstFrame<E, Options>> : First, ...args: Args) => Result,
    options?: Only<Options, AgnosticOptions>,
  ): AgnosticWith<Args, Result, [First] extends [never] ? FirstFrame<E, Options> : First, Options>;
  agnostic(fn: (...args: never) => unknown, options?: AgnosticOptions): unknown {
    option.callback()(fn, "agnostic: the argument");
    const {
      schema: schemas,
      unwrap,
      frames: given,
      ...settings
    } = option.parseOptions("agnostic", agnosticOptions, options);
    const frames = given ?? (isListOfSchemas(options?.schema) ? schemas.length : undefined);
    if (schemas.length > (frames ?? 1))
      throw new InvalidOperationError(`agnostic: there are ${schemas.length} schemas for ${frames} frame(s)`);
    const { edition } = this;
    const isFrame = (arg: unknown, index: number) =>
      index === 0 || (frames === undefined ? !isSetting(edition, arg) : index < frames && arg !== undefined);
    const wrapArgument = (arg: unknown, index: number) => {
      try {
        return isFrame(arg, index) ? wrap(edition, arg, { ...settings, schema: schemas[index] }) : arg;
      } catch (error) {
        throw inContext(error, index === 0 ? "fromNative" : `fromNative: argument ${index + 1}`);
      }
    };
    const finish = (result: unknown) => (unwrap === "deep" ? deeplyUnwrapped(result) : unwrapped(result));
    function agnosticFunction(this: unknown, ...args: unknown[]) {
      const result = Reflect.apply(fn, this, args.map(wrapArgument));
      if (findState(args[0])) return result;
      return result instanceof Promise ? result.then(finish) : finish(result);
    }
    // The conformance kit calls such a function with bare native objects too.
    return Object.defineProperty(agnosticFunction, Symbol.for("anyframe.agnostic"), { value: true });
  }
}
