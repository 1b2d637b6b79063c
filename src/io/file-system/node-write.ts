// Saves to a path as a shell's `>` would, except that a failure leaves an earlier file whole.
import { randomUUID } from "node:crypto";
import { createReadStream, createWriteStream, type Stats } from "node:fs";
import {
  chmod,
  chown,
  mkdir,
  open,
  readdir,
  readlink,
  realpath,
  rename,
  rm,
  rmdir,
  stat,
  writeFile,
} from "node:fs/promises";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { InvalidOperationError } from "../../types/errors.ts";
import type { Content, FolderFile } from "./contract.ts";
import { accessing, pathOf } from "./node-paths.ts";

/** As many as Linux follows. */
const MOST_LINKS = 40;

/** The descriptor that a path such as /dev/fd/1 stands for. /dev/stdout is a link to one of these. */
function descriptorOf(path: string): number | undefined {
  const match = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`).exec(path);
  return match ? Number(match[1]) : undefined;
}

/** Where a path leads, even if nothing is there yet. It stops at a descriptor, whose file is not ours to replace. */
async function followLinks(name: string): Promise<string> {
  let path = name;
  for (let links = 0; links <= MOST_LINKS; links++) {
    path = join(await realpath(dirname(path)), basename(path));
    const target = descriptorOf(path) === undefined && (await readlink(path).catch(() => undefined));
    if (!target) return path;
    path = isAbsolute(target) ? target : dirname(path) + sep + target;
  }
  throw new InvalidOperationError(`cannot write ${name} (its symbolic links form a loop)`);
}

/** Waits for each part to be taken, and leaves the stream open. */
async function writeEach(parts: AsyncIterable<string | Uint8Array>, stream: Writable): Promise<void> {
  // The callback reports a failure. Without a listener, the stream would also raise it as an uncaught exception.
  const ignore = () => undefined;
  stream.once("error", ignore);
  for await (const part of parts)
    await new Promise<void>((resolve, reject) =>
      stream.write(part, (error) => (error ? reject(error) : resolve())),
    );
  stream.off("error", ignore);
}

function send(
  { parts, gzip }: Content | FolderFile,
  take: (parts: AsyncIterable<string | Uint8Array>) => Promise<void>,
) {
  return gzip ? pipeline(parts(), createGzip(), take) : take(parts());
}

function streamOf(fd: number): Writable {
  if (fd === 1) return process.stdout;
  return fd === 2 ? process.stderr : createWriteStream("", { fd, autoClose: false });
}

/** Gives the new file the earlier one's owner and mode, and says whether that was allowed. */
async function inherit(temporary: string, { uid, gid, mode }: Stats): Promise<boolean> {
  const own = await stat(temporary);
  try {
    if (own.uid !== uid || own.gid !== gid) await chown(temporary, uid, gid);
  } catch {
    return false;
  }
  await chmod(temporary, mode);
  return true;
}

/** Writes each part on another thread while the next is being made. */
async function writeBehind(path: string, parts: AsyncIterable<string | Uint8Array>): Promise<void> {
  const file = await open(path, "w");
  const write = async (bytes: Uint8Array) => {
    for (let at = 0; at < bytes.length; )
      at += (await file.write(bytes, at, Math.min(bytes.length - at, 2 ** 30))).bytesWritten;
  };
  let writing = Promise.resolve();
  try {
    for await (const part of parts) {
      await writing;
      writing = write(typeof part === "string" ? Buffer.from(part) : part);
      // A failure is raised by the next await, and must not count as unhandled until then.
      writing.catch(() => undefined);
    }
    await writing;
  } finally {
    await file.close();
  }
}

async function replace(path: string, earlier: Stats | undefined, content: Content): Promise<void> {
  const temporary = join(dirname(path), `.anyframe-${randomUUID()}.tmp`);
  try {
    await writeFile(temporary, "", { flag: "wx", mode: earlier ? 0o600 : 0o666 });
    if (content.gzip || !(await content.writeInEngine(temporary)))
      await send(content, (parts) => writeBehind(temporary, parts));
    const file = await open(temporary, "r+");
    await file.sync().finally(() => file.close());
    if (!earlier || (await inherit(temporary, earlier))) await rename(temporary, path);
    // Only root may give a file away, so the finished content is copied into the file that has the owner.
    else await writeFile(path, createReadStream(temporary));
  } finally {
    await rm(temporary, { force: true });
  }
}

export function saveFile(given: string | URL, content: Content): Promise<void> {
  const name = pathOf(given);
  return accessing("write", name, async () => {
    if (name.endsWith("/") || name.endsWith(sep))
      throw new InvalidOperationError(`cannot write ${name} (it names a folder; add a file name)`);
    const path = await followLinks(name);
    const fd = descriptorOf(path);
    if (fd !== undefined) return send(content, (parts) => writeEach(parts, streamOf(fd)));
    const earlier = await stat(path).catch(() => undefined);
    if (earlier && !earlier.isFile()) return send(content, (parts) => writeFile(path, parts));
    return replace(path, earlier, content);
  });
}

/** Numbers the files of each folder from 0. */
async function fillFolder(top: string, files: AsyncIterable<FolderFile>): Promise<void> {
  const counts = new Map<string, number>();
  for await (const file of files) {
    let path = top;
    for (const name of file.folder.split("/")) {
      path = join(path, name);
      if (counts.has(path)) continue;
      // Where the file system ignores case, this fails for `a` after `A`, instead of mixing their rows.
      await mkdir(path);
      counts.set(path, 0);
    }
    const number = counts.get(path) ?? 0;
    counts.set(path, number + 1);
    await send(file, (parts) => writeFile(join(path, `part-${number}.${file.extension}`), parts));
  }
}

export function saveFolder(given: string | URL, files: AsyncIterable<FolderFile>): Promise<void> {
  const name = pathOf(given);
  return accessing("write", name, async () => {
    const path = await followLinks(name);
    const earlier = await stat(path).catch(() => undefined);
    if (earlier && (!earlier.isDirectory() || (await readdir(path)).length > 0))
      throw new InvalidOperationError(`cannot write ${name} (partitions need a new or empty folder)`);
    const temporary = join(dirname(path), `.anyframe-${randomUUID()}.tmp`);
    try {
      await mkdir(temporary);
      await fillFolder(temporary, files);
      if (earlier) {
        await inherit(temporary, earlier);
        await rmdir(path);
      }
      await rename(temporary, path);
    } finally {
      await rm(temporary, { recursive: true, force: true });
    }
  });
}
