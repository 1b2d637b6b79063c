// Decides who runs each step: the frame's own library, or the typedarray engine on its behalf.
import type { ComputeStep, Step } from "../plan/steps.ts";
import { inContext, UnsupportedError } from "../types/errors.ts";
import type { Lowered } from "./contract.ts";
import { describeFailure, type Failure, failureIn } from "./failures.ts";
import type { Home } from "./frame.ts";
import { ENGINE } from "./registry.ts";

/** Why the engine runs a step for a library. */
export interface Borrowed {
  readonly reason: string;
  readonly failure?: Failure;
}

/** A step as the library will run it, or the reason why it is borrowed. */
export type Route = { readonly lowered: Lowered<unknown> } | Borrowed;

export function isCompute(step: Step): step is ComputeStep {
  return step.kind !== "source" && step.kind !== "scan" && step.kind !== "cache";
}

/** Whether the frame's data lives outside this process. */
export function isRemote({ backend }: Home): boolean {
  return backend.executor?.fetch !== undefined;
}

export function mayBorrow(home: Home): boolean {
  return home.borrow && !isRemote(home);
}

function findRoute(step: ComputeStep, home: Home): Route {
  const { name, executor } = home.backend;
  if (home.engine === "typedarray" && name !== ENGINE && !isRemote(home))
    return { reason: 'engine is "typedarray"' };
  if (!executor) return { reason: "the library computes nothing itself" };
  try {
    const engine = home.engine === "auto" && home.borrow ? "auto" : "native";
    return { lowered: executor.lower(step, engine, home.like) };
  } catch (error) {
    if (error instanceof UnsupportedError) return { reason: error.message };
    const failure = failureIn(error, executor);
    if (!failure) throw inContext(error, step.kind);
    return { reason: describeFailure(failure), failure };
  }
}

/** Caches the routes found during planning until their steps run, so that no step is lowered twice. */
const planned = new WeakMap<Step, { readonly home: Home; readonly route: Route }>();

function plannedRoute(step: ComputeStep, home: Home): Route {
  const known = planned.get(step);
  return known?.home === home ? known.route : findRoute(step, home);
}

export function isNative(step: ComputeStep, home: Home): boolean {
  const route = plannedRoute(step, home);
  planned.set(step, { home, route });
  return "lowered" in route;
}

export function routeStep(step: ComputeStep, home: Home): Route {
  const route = plannedRoute(step, home);
  planned.delete(step);
  if (!("lowered" in route)) checkBorrow(step, home, route.reason, route.failure?.error);
  return route;
}

/** Raises UnsupportedError unless the engine may run the step for the library. */
export function checkBorrow(step: Step, home: Home, reason: string, cause?: unknown): void {
  if (mayBorrow(home)) return;
  const remedy = isRemote(home)
    ? "collect() the frame first"
    : "allow borrowing to compute it in the typedarray engine";
  const message = `${home.backend.name} cannot run this ${step.kind} step (${reason}); ${remedy}`;
  throw new UnsupportedError(message, cause === undefined ? undefined : { cause });
}

/** How `explain` marks a step. */
export function markStep(step: Step, home: Home): string | undefined {
  if (!isCompute(step)) return undefined;
  const route = routeStep(step, home);
  if (!("lowered" in route)) return `borrowed: ${route.reason}`;
  const guards = [...new Set(route.lowered.guards?.())];
  return guards.length === 0 ? "native" : `depends on the data: ${guards.join("; ")}`;
}
