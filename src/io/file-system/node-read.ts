// Reads a file by its path. No descriptor is held between reads, so each read checks that it is still the same file.
import { type BigIntStats, statSync } from "node:fs";
import { type FileHandle, open, readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { bytesInput, CHUNK_BYTES, changedError, type Input } from "../input.ts";
import { accessing, pathOf } from "./node-paths.ts";

const isSameVersion = (a: BigIntStats, b: BigIntStats) =>
  a.ino === b.ino && a.size === b.size && a.mtimeNs === b.mtimeNs;

async function readRange(file: FileHandle, start: number, end: number): Promise<Uint8Array> {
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
}

/** Bytes that were read before, and where. */
interface Landmark {
  readonly start: number;
  readonly bytes: Uint8Array;
}

const LANDMARK_BYTES = 1 << 12;

/** A log may grow while it is read. It is the same file if it is longer and still holds the landmarks. */
async function hasOnlyGrown(file: FileHandle, before: BigIntStats, now: BigIntStats, landmarks: Landmark[]) {
  if (now.ino !== before.ino || now.size <= before.size) return false;
  for (const { start, bytes } of landmarks)
    if (Buffer.compare(await readRange(file, start, start + bytes.length), bytes) !== 0) return false;
  return true;
}

export async function openFile(given: string | URL): Promise<Input> {
  const name = pathOf(given);
  const path = resolve(name);
  const reading = <T>(work: () => Promise<T>) => accessing("read", name, work);
  const status = () => reading(() => stat(path, { bigint: true }));
  const opened = await status();
  if (!opened.isFile()) return bytesInput(name, await reading(() => readFile(path)));
  const read = (version: BigIntStats, start: number, end: number, landmarks?: Landmark[]) =>
    reading(async () => {
      const file = await open(path);
      try {
        const bytes = await readRange(file, start, end);
        const now = await file.stat({ bigint: true });
        if (isSameVersion(version, now)) return bytes;
        if (landmarks && (await hasOnlyGrown(file, version, now, landmarks))) return bytes;
        throw changedError(name);
      } finally {
        await file.close();
      }
    });
  return {
    name,
    path,
    isUnchanged() {
      const now = statSync(path, { bigint: true, throwIfNoEntry: false });
      return now !== undefined && isSameVersion(opened, now);
    },
    size: async () => Number(opened.size),
    slice: (start, end) => read(opened, start, end),
    async *chunks() {
      const version = await status();
      const size = Number(version.size);
      const landmarks: Landmark[] = [];
      for (let start = 0; start < size; start += CHUNK_BYTES) {
        const bytes = await read(version, start, Math.min(start + CHUNK_BYTES, size), landmarks);
        // One from the first chunk, and one from the latest.
        landmarks[start === 0 ? 0 : 1] = { start, bytes: bytes.slice(0, LANDMARK_BYTES) };
        yield bytes;
      }
    },
  };
}
