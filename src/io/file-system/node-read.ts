// Reads a file by its path. No descriptor is held between reads, so each read checks that it is still the same file.
import { type BigIntStats, closeSync, constants, fstatSync, openSync, read, statSync } from "node:fs";
import { type FileHandle, open, readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { promisify } from "node:util";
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

const readInto = promisify(read);

/** How many chunks are being read while one is parsed. */
const CHUNKS_AHEAD = 3;

/**
 * A range that another thread reads while this one is busy, which is why only the read itself is asynchronous. It is
 * undefined if anything is amiss, and the caller then reads it again to learn what.
 */
async function readAhead(path: string, version: BigIntStats, start: number, end: number) {
  try {
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      const bytes = new Uint8Array(Buffer.allocUnsafeSlow(end - start).buffer);
      const { bytesRead } = await readInto(fd, bytes, 0, bytes.length, start);
      return bytesRead === bytes.length && isSameVersion(version, fstatSync(fd, { bigint: true }))
        ? bytes
        : undefined;
    } finally {
      closeSync(fd);
    }
  } catch {
    return undefined;
  }
}

function isStill(path: string, version: BigIntStats): boolean {
  const now = statSync(path, { bigint: true, throwIfNoEntry: false });
  return now !== undefined && isSameVersion(version, now);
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
  const readChecked = (version: BigIntStats, start: number, end: number, landmarks?: Landmark[]) =>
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
    isUnchanged: () => isStill(path, opened),
    size: async () => Number(opened.size),
    slice: async (start, end) =>
      (await readAhead(path, opened, start, end)) ?? readChecked(opened, start, end),
    async *chunks() {
      const version = await status();
      const size = Number(version.size);
      const landmarks: Landmark[] = [];
      const endOf = (start: number) => Math.min(start + CHUNK_BYTES, size);
      const ahead: Promise<Uint8Array | undefined>[] = [];
      for (let start = 0, next = 0; start < size; start += CHUNK_BYTES) {
        // Many callers want only the first chunk.
        for (
          const last = start === 0 ? 0 : start + CHUNKS_AHEAD * CHUNK_BYTES;
          next <= last && next < size;
          next += CHUNK_BYTES
        )
          ahead.push(readAhead(path, version, next, endOf(next)));
        const early = await ahead.shift();
        const bytes =
          early && isStill(path, version)
            ? early
            : await readChecked(version, start, endOf(start), landmarks);
        // One from the first chunk, and one from the latest.
        landmarks[start === 0 ? 0 : 1] = { start, bytes: bytes.slice(0, LANDMARK_BYTES) };
        yield bytes;
      }
    },
  };
}
