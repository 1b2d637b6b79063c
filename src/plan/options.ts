// Parsers for options. One spec gives an operation its checks, its defaults and the type of its options.
// A parser must accept its own output, since stored plans are parsed again when they load.

import { type DType, isDType } from "../types/dtypes.ts";
import { InvalidOperationError, inContext, UnsupportedError } from "../types/errors.ts";
import { nearestName } from "../types/fields.ts";
import { getOwn, isPlainObject, show } from "../types/values.ts";

// The `& { name }` helps inference. With a bare function type, TypeScript would infer an options spec only after the
// callbacks that use it, too late to type their parameters.
export type Parser<T> = ((value: unknown, name: string) => T) & { readonly name: string };
export type Spec = Readonly<Record<string, Parser<unknown>>>;
export type Parsed<S extends Spec> = { readonly [Name in keyof S]: ReturnType<S[Name]> };

/** A parser that accepts whatever passes a test. `expected` completes "NAME must be …". */
export function checked<T>(expected: string, test: (value: unknown) => boolean): Parser<T> {
  return (value, name) => {
    if (!test(value)) throw new InvalidOperationError(`${name} must be ${expected}, got ${show(value)}`);
    return value as T;
  };
}

export function withDefault<T>(parser: Parser<T>, fallback: NoInfer<T>): Parser<T> {
  return (value, name) => (value === undefined ? fallback : parser(value, name));
}

/** Reads both undefined and null as "not given". */
export function optional<T>(parser: Parser<T>): Parser<T | undefined> {
  return (value, name) => (value === undefined || value === null ? undefined : parser(value, name));
}

/** An array of values; one value alone stands for an array of it. */
export function listOf<T>(parser: Parser<T>): Parser<readonly T[]> {
  return (value, name) => (Array.isArray(value) ? [...value] : [value]).map((item) => parser(item, name));
}

export function oneOf<const Choice extends string>(...choices: Choice[]): Parser<Choice> {
  return checked(`one of ${choices.map(show).join(", ")}`, (value) => choices.includes(value as Choice));
}

export function wholeFrom(least: number): Parser<number> {
  return checked(
    `a whole number, ${least} or more`,
    (value) => Number.isSafeInteger(value) && Number(value) >= least,
  );
}

export function flag(fallback: boolean): Parser<boolean> {
  return withDefault(boolean, fallback);
}

export const boolean = checked<boolean>("true or false", (value) => typeof value === "boolean");
export const string = checked<string>("a string", (value) => typeof value === "string");
export const number = checked<number>(
  "a number",
  (value) => typeof value === "number" && !Number.isNaN(value),
);
export const whole = checked<number>("a whole number", Number.isSafeInteger);
export const fraction = checked<number>(
  "from 0 to 1",
  (value) => typeof value === "number" && value >= 0 && value <= 1,
);
export const dtype = checked<DType>("a dtype", isDType);
export const closed = oneOf("both", "left", "right", "none");

export const seed = checked<number | bigint>("a whole number from 0 to 2^64 - 1", (value) =>
  typeof value === "bigint"
    ? BigInt.asUintN(64, value) === value
    : Number.isSafeInteger(value) && Number(value) >= 0,
);

export function callback<Fn>(): Parser<Fn> {
  return checked("a function", (value) => typeof value === "function");
}

/** Checks an options object against a spec, fills in defaults, and refuses unknown names. */
export function parseOptions<S extends Spec>(owner: string, spec: S, options: unknown = {}): Parsed<S> {
  try {
    const given = optionsObject(options);
    for (const name of Object.keys(given)) {
      if (!Object.hasOwn(spec, name)) throw unknownOption(name, Object.keys(spec));
    }
    const parsed: Record<string, unknown> = {};
    for (const name in spec) parsed[name] = spec[name](getOwn(given, name), name);
    return Object.freeze(parsed) as Parsed<S>;
  } catch (error) {
    throw inContext(error, owner);
  }
}

/**
 * Merges a call's positional arguments into its options object. An option with the name of one of them is refused as
 * unknown.
 */
export function withPositional(owner: string, options: unknown, positional: object): Record<string, unknown> {
  try {
    const given = optionsObject(options === undefined ? {} : options);
    for (const name of Object.keys(positional)) if (Object.hasOwn(given, name)) throw unknownOption(name, []);
    return { ...given, ...positional };
  } catch (error) {
    throw inContext(error, owner);
  }
}

function optionsObject(options: unknown): Record<string, unknown> {
  if (isPlainObject(options)) return options;
  throw new InvalidOperationError(`options must be a plain object, got ${show(options)}`);
}

function unknownOption(name: string, known: string[]): InvalidOperationError {
  const nearest = nearestName(name, known);
  return new InvalidOperationError(
    `unknown option ${show(name)}${nearest ? `; did you mean ${show(nearest)}?` : ""}`,
  );
}

/** One setting for each of `count` keys, from one setting for all or exactly one each. */
export function perKey<T>(name: string, settings: readonly T[], count: number): readonly T[] {
  if (settings.length === 1) return new Array(count).fill(settings[0]);
  if (settings.length === count) return settings;
  throw new InvalidOperationError(`${name} has ${settings.length} entries for ${count} keys`);
}

/** The options that give sort keys their direction and place their nulls. */
export const sortDirections = {
  descending: withDefault(listOf(boolean), [false]),
  nullsLast: withDefault(listOf(boolean), [false]),
};

export interface Direction {
  readonly descending: boolean;
  readonly nullsLast: boolean;
}

export function directionsOf(options: Parsed<typeof sortDirections>, keyCount: number): Direction[] {
  const nullsLast = perKey("nullsLast", options.nullsLast, keyCount);
  return perKey("descending", options.descending, keyCount).map((descending, key) => ({
    descending,
    nullsLast: nullsLast[key],
  }));
}

/** Refuses, in `anyframe/core`, an option that only the main entry point has room for. */
export function needsMainEntry(what: string): never {
  throw new UnsupportedError(`${what} is not in "anyframe/core"; import from "anyframe"`);
}
