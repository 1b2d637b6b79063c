// A loopback TCP proxy in front of the Connect server, which fails the way a network does.
import { once } from "node:events";
import { type AddressInfo, createConnection, createServer, type Socket } from "node:net";

const HOST = "127.0.0.1";

/** What happens to some bytes. After "stall", the socket stays open and carries nothing more. */
export type Fate = "pass" | "cut" | "stall";

export interface Traffic {
  readonly direction: "request" | "reply";
  /** The bytes that the socket has carried in this direction, with these. */
  readonly bytes: number;
}

export class FlakyProxy {
  /** Decides on each piece of data. */
  decide: (traffic: Traffic) => Fate = () => "pass";
  /** How many sockets have been cut or stalled. */
  failures = 0;
  /** The bytes of all replies that have passed. */
  replied = 0;
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer((client) => this.forward(client));
  private readonly serverPort: number;

  constructor(url: string) {
    this.serverPort = Number(new URL(url).port);
  }

  /** Gives the URL to connect to. */
  async listen(port = 0): Promise<string> {
    await once(this.server.listen(port, HOST), "listening");
    return `sc://${HOST}:${(this.server.address() as AddressInfo).port}`;
  }

  /** Cuts every socket, and refuses new ones. */
  close(): void {
    this.server.close();
    for (const socket of this.sockets) socket.destroy();
  }

  private forward(client: Socket): void {
    const server = createConnection(this.serverPort, HOST);
    let isStalled = false;
    const carry = (from: Socket, to: Socket, direction: Traffic["direction"]) => {
      let bytes = 0;
      this.sockets.add(from.setNoDelay());
      from.on("error", () => {}).on("close", () => to.destroy());
      to.on("drain", () => from.resume());
      from.on("data", (data) => {
        if (isStalled) return;
        bytes += data.length;
        const fate = this.decide({ direction, bytes });
        if (fate === "pass") {
          if (direction === "reply") this.replied += data.length;
          if (!to.write(data)) from.pause();
          return;
        }
        this.failures++;
        isStalled = true;
        if (fate === "cut") client.resetAndDestroy();
      });
    };
    carry(client, server, "request");
    carry(server, client, "reply");
  }
}
