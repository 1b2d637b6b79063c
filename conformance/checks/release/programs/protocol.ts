// The files of this folder are copied into a user's project and run there, where "anyframe" is the installed package.
// So they import nothing else of the checkout, and use only what the release had.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

export interface Failure {
  /** Names the check, in the form in which changes.ts lists it. */
  readonly check: string;
  readonly message: string;
}

export interface Findings {
  /** How many checks ran, with those that failed. */
  readonly checked: number;
  readonly failures: readonly Failure[];
}

export function question<Input>(): Input {
  return JSON.parse(process.argv[2]);
}

/** Hands the result to the gate, and ends the process even if an example has left a connection open. */
export function answer<Answer = Findings>(result: Answer): never {
  writeFileSync(process.argv[3], JSON.stringify(result));
  process.exit(0);
}

/** Imports a file of the release. The checkout's compiler cannot see it, so the caller states its type. */
export function load<Module>(path: string): Promise<Module> {
  return import(pathToFileURL(resolve(path)).href);
}

/** Gathers the findings of a program. */
export class Checks implements Findings {
  checked = 0;
  readonly failures: Failure[] = [];

  /** A check fails by throwing, or by returning what is wrong. */
  async run(check: string, work: () => unknown): Promise<void> {
    this.checked++;
    try {
      const problems = await work();
      if (Array.isArray(problems) && problems.length > 0) this.failures.push({ check, message: problems[0] });
    } catch (error) {
      this.failures.push({ check, message: String(error) });
    }
  }
}
