import type { Table } from "../column/table.ts";
import { InvalidOperationError, UnsupportedError } from "../types/errors.ts";
import type { Fields } from "../types/fields.ts";
import { show } from "../types/values.ts";
import type { Backend, Executor, NativeKind } from "./contract.ts";
import type { Runtime } from "./runtime.ts";

/** The backend that computes whatever another one borrows. */
export const ENGINE = "typedarray";

const registryKey = Symbol.for("anyframe.backends");

/** Registered backends, newest first. They are kept on the global object, so that every copy of anyframe sees them. */
const shared = globalThis as { [registryKey]?: readonly Backend[] };

function registered(): readonly Backend[] {
  return shared[registryKey] ?? [];
}

/** Every backend in the order in which it is asked. A registered one hides the built-in one of its name. */
function backendsOf({ builtInBackends }: Runtime): readonly Backend[] {
  const added = registered();
  if (added.length === 0) return builtInBackends;
  return [...added, ...builtInBackends.filter(({ name }) => !added.some((backend) => backend.name === name))];
}

/**
 * Makes a backend known to `fromNative` and by its name, in every copy of anyframe in the process. It replaces any
 * earlier one of that name, and is asked before the built-in ones. Register a built-in backend to hand it its
 * library, as a bundle must.
 * @example
 * import { arqueroBackend } from "anyframe/backends/arquero";
 * import * as aq from "arquero";
 *
 * af.registerBackend(arqueroBackend(aq));
 * af.fromDict({ a: [1] }, { backend: "arquero" }).implementation; // => "arquero"
 */
export function registerBackend(backend: Backend): void {
  checkBackend(backend);
  shared[registryKey] = [backend, ...registered().filter((known) => known.name !== backend.name)];
}

export function registeredBackend(name: string): Backend | undefined {
  return registered().find((known) => known.name === name);
}

/** Registers a backend, unless the program has registered one of that name. */
export function offerBackend(backend: Backend): void {
  if (!registeredBackend(backend.name)) registerBackend(backend);
}

function checkBackend(backend: Backend): Backend {
  const methods = [backend?.recognize, backend?.read, backend?.build];
  if (typeof backend?.name === "string" && methods.every((method) => typeof method === "function"))
    return backend;
  throw new InvalidOperationError(
    `a backend needs a name and recognize, read and build methods, got ${show(backend)}`,
  );
}

export function backendNames(runtime: Runtime): string[] {
  return backendsOf(runtime)
    .map((backend) => backend.name)
    .sort();
}

/** The backend for a name, or the given backend object. */
export function getBackend(runtime: Runtime, backend: string | Backend = ENGINE): Backend {
  if (typeof backend !== "string") return checkBackend(backend);
  const isNamed = (known: Backend) => known.name === backend;
  const found = registered().find(isNamed) ?? runtime.builtInBackends.find(isNamed);
  if (found) return found;
  throw new UnsupportedError(
    `there is no backend ${show(backend)}; the known ones are ${backendNames(runtime).join(", ")}`,
  );
}

function unlessThrown<Answer>(ask: () => Answer): Answer | undefined {
  try {
    return ask();
  } catch {
    // A nodejs-polars frame throws when another backend asks it for a property that it lacks.
    return undefined;
  }
}

export function findBackend(
  runtime: Runtime,
  value: unknown,
): { backend: Backend; kind: NativeKind } | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  for (const backend of backendsOf(runtime)) {
    const kind = unlessThrown(() => backend.recognize(value));
    if (kind) return { backend, kind };
  }
  return undefined;
}

/** A table that is no backend's native frame, and the backend that reads it and builds the results. */
export interface Import {
  readonly backend: Backend;
  readonly kind: "frame";
  readonly read: (declared?: Fields) => Table;
}

/** For a value that `findBackend` does not know. See `Backend.importer`. */
export function findImport(runtime: Runtime, value: unknown, demanded: boolean): Import | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  for (const backend of backendsOf(runtime)) {
    const read = unlessThrown(() => backend.importer?.(value, demanded));
    if (read) return { backend, kind: "frame", read };
  }
  return undefined;
}

export function engineExecutor(runtime: Runtime): Executor<unknown, Table> {
  return getBackend(runtime).executor as Executor<unknown, Table>;
}
