import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { deserialize, serialize } from "node:v8";
import type { DriverAddress, Report } from "../protocol/messages.js";

export interface DriverHost {
  /** The driver's address, as executors know it. */
  readonly host: string;
  /** Where the driver listens. */
  readonly bindAddress: string;
}

/** Serves the tasks of one attempt at a job, for as long as `use` runs. Requests without the job's token are refused. */
export async function withTaskServer<Result>(
  { host, bindAddress }: DriverHost,
  onReport: (report: Report) => unknown,
  use: (address: DriverAddress) => Promise<Result>,
): Promise<Result> {
  const token = randomBytes(16).toString("hex");
  const expected = Buffer.from(token);
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    const given = Buffer.from(request.headers.authorization ?? "");
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) return void request.destroy();
    buffer(request)
      .then(async (body) => response.end(serialize(await onReport(deserialize(body)))))
      .catch(() => response.destroy());
  });
  await once(server.listen(0, bindAddress), "listening");
  try {
    return await use({ host, port: (server.address() as AddressInfo).port, token });
  } finally {
    server.close().closeAllConnections();
  }
}
