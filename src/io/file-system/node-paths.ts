import { fileURLToPath } from "node:url";
import { InvalidOperationError } from "../../types/errors.ts";

/** Names the file in an error of the operating system. */
export async function accessing<T>(verb: string, path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    const { code, syscall, message } = Object(cause) as NodeJS.ErrnoException;
    if (syscall === undefined && code !== "ERR_INVALID_ARG_VALUE") throw cause;
    throw new InvalidOperationError(`cannot ${verb} ${path.slice(0, 300)} (${message.split(",")[0]})`, {
      cause,
    });
  }
}

export function pathOf(given: string | URL): string {
  if (typeof given === "string") return given;
  if (given.protocol === "file:") return fileURLToPath(given);
  throw new InvalidOperationError(`cannot write to a ${given.protocol} URL`);
}
