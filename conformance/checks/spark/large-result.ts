// Reads 400 MB of text a batch at a time, and prints its length and how far memory grew.
import { connect, relation } from "../../../backends/spark/index.ts";
import * as af from "../../../src/entries/index.ts";

const connection = await connect(process.argv[2]);
const texts = await relation(
  connection,
  "SELECT repeat(md5(string(id)), 125) AS text FROM range(0, 100000, 1, 20)",
);
const before = process.memoryUsage().rss;
let characters = 0;
for await (const batch of af.fromNative(texts).collectBatches())
  for (const text of batch.getColumn("text").toList()) characters += String(text).length;
await connection.close();
console.log(JSON.stringify({ characters, grown: process.resourceUsage().maxRSS * 1024 - before }));
