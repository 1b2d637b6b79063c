import type { Fields } from "../types/fields.ts";
import type { Executor } from "./contract.ts";
import { type Failure, failureIn } from "./failures.ts";
import { Frame, type Home } from "./frame.ts";
import type { Recipe } from "./recipes.ts";

/** Has the engine compute what the library failed to. */
export type TakeOver = (failure: Failure, recipe: Recipe) => Frame;

/** What a library made of a step. */
interface Native {
  readonly fields: Fields;
  readonly recipe: Recipe;
  readonly takeOver: TakeOver;
}

/** A step's result, as a frame or as the library's handle. Each form is made from the other on first use. */
export class Result {
  private readonly home: Home;
  private computed: Frame | undefined;
  private held: { readonly handle: unknown } | undefined;
  private native: Native | undefined;

  private constructor(home: Home) {
    this.home = home;
  }

  static ofFrame(frame: Frame): Result {
    const result = new Result(frame.home);
    result.computed = frame;
    return result;
  }

  static ofHandle(handle: unknown, home: Home, native: Native): Result {
    const result = new Result(home);
    result.held = { handle };
    result.native = native;
    return result;
  }

  private get executor(): Executor {
    return this.home.backend.executor as Executor;
  }

  /** How to get this result from the last ones that exist. */
  get recipe(): Recipe {
    return this.computed ? { frame: this.computed } : (this.native as Native).recipe;
  }

  /** Whether the library made it, so that reading one of its columns may still call the library. */
  get isNative(): boolean {
    return this.native !== undefined;
  }

  handle(): unknown {
    this.held ??= { handle: this.executor.enter(this.frame()) };
    return this.held.handle;
  }

  frame(): Frame {
    if (this.computed) return this.computed;
    try {
      this.computed = new Frame(
        this.home,
        this.executor.leave(this.handle(), (this.native as Native).fields),
      );
    } catch (error) {
      if (!this.recover(error)) throw error;
    }
    return this.computed as Frame;
  }

  /** The library's own lazy frame, with nothing computed if it has such frames. */
  lazyFrame(): unknown {
    try {
      if (this.native && this.executor.leaveLazy)
        return this.executor.leaveLazy(this.handle(), this.native.fields);
    } catch (error) {
      if (!this.recover(error)) throw error;
    }
    return this.frame().native("lazy");
  }

  /**
   * Reads the height and the columns that `isNeeded` picks, which a library may have put off computing. If it fails
   * on one, the engine's result takes this one's place, and true is returned.
   */
  replaceIfUnreadable(isNeeded: (name: string) => boolean): boolean {
    if (!this.native) return false;
    const table = this.frame().table();
    const reads = [...table.slots].flatMap(([name, slot]) => (isNeeded(name) ? [() => slot.read()] : []));
    for (const attempt of [() => table.height, ...reads]) {
      try {
        attempt();
      } catch (error) {
        // Only a library failure is handled here. Any other error is raised again later by whatever reads the column,
        // which can say more about where it happened.
        if (this.recover(error)) return true;
      }
    }
    return false;
  }

  /** If the error is the library's failure, replaces the library's result with the engine's. */
  private recover(error: unknown): boolean {
    const failure = failureIn(error, this.executor);
    if (!failure || !this.native) return false;
    this.computed = this.native.takeOver(failure, this.native.recipe);
    this.held = undefined;
    this.native = undefined;
    return true;
  }
}
