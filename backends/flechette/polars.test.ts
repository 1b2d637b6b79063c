import * as flechette from "@uwdata/flechette";
import * as af from "anyframe";
import pl from "nodejs-polars";
import { expect, test } from "vitest";
import { everyDType } from "../../conformance/checks/samples.ts";

// nodejs-polars cannot name Int128, which it reads as the decimal that holds it.
test.each(everyDType.filter(([dtype]) => dtype.kind !== "Int128"))(
  "Polars reads and writes back %s",
  (dtype, values) => {
    for (const cells of [values, [null], []]) {
      const frame = af.fromDict({ x: cells }, { schema: { x: dtype }, backend: "flechette" });
      const bytes = flechette.tableToIPC(frame.toNative(), { format: "file" });
      const polars = pl.readIPC(Buffer.from(bytes));
      for (const written of [polars.writeIPC(), polars.writeIPCStream()]) {
        const back = af.fromNative(flechette.tableFromIPC(new Uint8Array(written)));
        expect(String(back.schema)).toBe(String(frame.schema));
        expect(back.toDict({ bigint: true })).toEqual(frame.toDict({ bigint: true }));
      }
    }
  },
);
