// What `#file-system` is under Node.
import { randomUUID } from "node:crypto";
import { chmod, open, readFile, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InvalidOperationError } from "../../types/errors.ts";
import { bytesInput, type Input, seekable } from "../source.ts";
import type { FileSystem } from "./contract.ts";

/** Names the file in an error of the operating system. */
async function accessing<T>(verb: string, path: string, work: () => Promise<T>): Promise<T> {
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

function pathOf(given: string | URL): string {
  if (typeof given === "string") return given;
  if (given.protocol === "file:") return fileURLToPath(given);
  throw new InvalidOperationError(`cannot write to a ${given.protocol} URL`);
}

async function readRange(path: string, start: number, end: number): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const bytes = new Uint8Array(end - start);
    let filled = 0;
    while (filled < bytes.length) {
      const { bytesRead } = await file.read(
        bytes,
        filled,
        Math.min(bytes.length - filled, 2 ** 30),
        start + filled,
      );
      if (bytesRead === 0) return bytes.slice(0, filled);
      filled += bytesRead;
    }
    return bytes;
  } finally {
    await file.close();
  }
}

async function openFile(given: string | URL): Promise<Input> {
  const name = pathOf(given);
  const path = resolve(name);
  const reading = <T>(work: () => Promise<T>) => accessing("read", name, work);
  const status = () => reading(() => stat(path));
  if (!(await status()).isFile()) return bytesInput(name, await reading(() => readFile(path)));
  const size = async () => (await status()).size;
  return { ...seekable(name, size, (start, end) => reading(() => readRange(path, start, end))), path };
}

function replaceFile(given: string | URL, write: (temporary: string) => Promise<void>): Promise<void> {
  const name = pathOf(given);
  return accessing("write", name, async () => {
    const earlier = await stat(name).catch(() => undefined);
    // A pipe or device is written to, never replaced.
    if (earlier && !earlier.isFile()) return write(name);
    const path = earlier ? await realpath(name) : resolve(name);
    const temporary = join(dirname(path), `.anyframe-${randomUUID()}.tmp`);
    try {
      await writeFile(temporary, "", { flag: "wx", mode: earlier ? 0o600 : 0o666 });
      await write(temporary);
      const file = await open(temporary, "r+");
      await file.sync().finally(() => file.close());
      if (earlier) await chmod(temporary, earlier.mode);
      await rename(temporary, path);
    } finally {
      await rm(temporary, { force: true });
    }
  });
}

export function fileSystem(): FileSystem {
  return { open: openFile, replace: replaceFile, write: writeFile };
}
