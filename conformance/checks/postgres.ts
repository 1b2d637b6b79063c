// PGlite behind a loopback socket, so that tests can use real PostgreSQL clients with nothing but Node.
import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { PGlite } from "@electric-sql/pglite";

const TERMINATE = "X".charCodeAt(0);

/** Hands PGlite whole messages. Each has a byte for its type and then its length, but the first has no type. */
async function serve(database: PGlite, socket: Socket): Promise<void> {
  let pending = Buffer.alloc(0);
  let typeBytes = 0;
  for await (const chunk of socket) {
    pending = Buffer.concat([pending, chunk]);
    while (pending.length >= typeBytes + 4) {
      const end = typeBytes + pending.readInt32BE(typeBytes);
      if (pending.length < end) break;
      if (typeBytes === 1 && pending[0] === TERMINATE) return;
      socket.write(Buffer.from(await database.execProtocolRaw(pending.subarray(0, end))));
      pending = pending.subarray(end);
      typeBytes = 1;
    }
  }
}

/** An empty database and its address. All clients share PGlite's one session, so they must take turns. */
export async function startPostgres() {
  const database = await PGlite.create();
  const server = createServer({ noDelay: true }, (socket) => void serve(database, socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    database,
    url: `postgres://postgres@127.0.0.1:${(server.address() as AddressInfo).port}/postgres`,
    async stop() {
      await once(server.close(), "close");
      await database.close();
    },
  };
}
