// A standalone master, two workers and the Connect server, all on the loopback address.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, openSync, readdirSync, readFileSync } from "node:fs";
import { type AddressInfo, createConnection, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const HOST = "127.0.0.1";
const WORKERS = ["worker-1", "worker-2"];
const START_WITHIN_MS = 300_000;
const STOP_WITHIN_MS = 15_000;
/** On a few cores, the optimizing compiler takes more time than it gives back. */
const JAVA_OPTIONS = "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m -XX:+UseSerialGC -Xss16m";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

async function isListening(port: number): Promise<boolean> {
  const socket = createConnection(port, HOST);
  const connected = await once(socket, "connect").then(Boolean, () => false);
  socket.destroy();
  return connected;
}

const isRunning = (child: ChildProcess) => child.exitCode === null && child.signalCode === null;

/** What the executors of each worker have logged. */
export function workerLogs(directory: string): string[] {
  return WORKERS.map((worker) =>
    readdirSync(join(directory, worker), { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith("stderr"))
      .map((file) => readFileSync(join(directory, worker, file), "utf8"))
      .join(""),
  );
}

export class Cluster {
  private readonly home: string;
  /** Takes every file that Spark writes. */
  private readonly directory: string;
  private readonly processes = new Map<string, ChildProcess>();

  constructor(home: string, directory: string) {
    this.home = home;
    this.directory = directory;
  }

  /** Gives the URL of the Connect server, once both workers have an executor. */
  async start(signal: AbortSignal): Promise<string> {
    const masterPort = await freePort();
    const master = `spark://${HOST}:${masterPort}`;
    const local = ["--host", HOST, "--webui-port", "0"];
    this.launch("master", "spark-class", [
      "org.apache.spark.deploy.master.Master",
      ...local,
      "--port",
      `${masterPort}`,
    ]);
    await this.until("the master", signal, () => isListening(masterPort));
    for (const worker of WORKERS) {
      mkdirSync(join(this.directory, worker));
      const own = ["--cores", "1", "--memory", "1g", "--work-dir", join(this.directory, worker)];
      this.launch(worker, "spark-class", ["org.apache.spark.deploy.worker.Worker", ...local, ...own, master]);
    }
    const port = await freePort();
    const settings = Object.entries({
      "spark.connect.grpc.binding.address": HOST,
      "spark.connect.grpc.binding.port": port,
      "spark.driver.host": HOST,
      "spark.driver.bindAddress": HOST,
      "spark.driver.extraJavaOptions": `${JAVA_OPTIONS} -Xms2g`,
      "spark.executor.memory": "1g",
      "spark.executor.extraJavaOptions": JAVA_OPTIONS,
      "spark.ui.enabled": false,
      "spark.locality.wait": 0,
      // Many cases fail on purpose.
      "spark.task.maxFailures": 1,
      "spark.sql.catalogImplementation": "in-memory",
      "spark.sql.shuffle.partitions": 2,
      "spark.sql.ui.explainMode": "simple",
      "spark.sql.ui.retainedExecutions": 10,
      // No answer may depend on these.
      "spark.sql.ansi.enabled": false,
      "spark.sql.session.timeZone": "Pacific/Chatham",
    }).flatMap(([name, value]) => ["--conf", `${name}=${value}`]);
    const server = ["--class", "org.apache.spark.sql.connect.service.SparkConnectServer", "spark-internal"];
    this.launch("connect", "spark-submit", ["--master", master, ...settings, ...server]);
    await this.until("the Connect server", signal, () => isListening(port));
    const hasExecutors = () => workerLogs(this.directory).every((log) => log.includes("Starting executor"));
    await this.until("the executors", signal, async () => hasExecutors());
    return `sc://${HOST}:${port}`;
  }

  /** A worker stops its executors as it goes. */
  async stop(): Promise<void> {
    for (const child of [...this.processes.values()].reverse()) {
      if (!isRunning(child)) continue;
      const timer = setTimeout(() => child.kill("SIGKILL"), STOP_WITHIN_MS);
      child.kill();
      await once(child, "exit");
      clearTimeout(timer);
    }
  }

  private launch(name: string, script: string, args: readonly string[]): void {
    const log = openSync(join(this.directory, `${name}.log`), "w");
    const env = {
      ...process.env,
      SPARK_HOME: this.home,
      SPARK_CONF_DIR: import.meta.dirname,
      SPARK_LOCAL_IP: HOST,
      SPARK_LOCAL_HOSTNAME: HOST,
      SPARK_LOCAL_DIRS: join(this.directory, "scratch"),
      SPARK_DAEMON_MEMORY: name === "connect" ? "3g" : "256m",
      SPARK_DAEMON_JAVA_OPTS: `${JAVA_OPTIONS} -Dspark.master.rest.enabled=false -Dspark.worker.timeout=600`,
    };
    const command = [join(this.home, "bin", script), ...args];
    this.processes.set(
      name,
      spawn("bash", command, { cwd: this.directory, env, stdio: ["ignore", log, log] }),
    );
    closeSync(log);
  }

  private async until(what: string, signal: AbortSignal, isReady: () => Promise<boolean>): Promise<void> {
    for (const deadline = Date.now() + START_WITHIN_MS; Date.now() < deadline; await sleep(250)) {
      signal.throwIfAborted();
      for (const [name, child] of this.processes) {
        if (!isRunning(child))
          throw new Error(
            `Spark's ${name} has stopped:\n${readFileSync(join(this.directory, `${name}.log`))}`,
          );
      }
      if (await isReady()) return;
    }
    throw new Error(`${what} did not start; see the logs in ${this.directory}`);
  }
}
