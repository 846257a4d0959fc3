import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { deserialize, serialize } from "node:v8";
import type { DriverAddress, Report, Task } from "../protocol/messages.js";

/** Serves the tasks of one attempt at a job, for as long as `use` runs. Requests without the job's token are refused. */
export async function withTaskServer<Result>(
  host: string,
  onReport: (report: Report) => Task | undefined,
  use: (address: DriverAddress) => Promise<Result>,
): Promise<Result> {
  const token = randomBytes(16).toString("hex");
  const expected = Buffer.from(token);
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    const given = Buffer.from(request.headers.authorization ?? "");
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) return void request.destroy();
    buffer(request)
      .then((body) => response.end(serialize(onReport(deserialize(body)))))
      .catch(() => response.destroy());
  });
  await once(server.listen(0, host), "listening");
  try {
    return await use({ host, port: (server.address() as AddressInfo).port, token });
  } finally {
    server.close().closeAllConnections();
  }
}
