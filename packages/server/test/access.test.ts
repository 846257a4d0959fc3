import { expect, test } from "vitest";
import { Access } from "../dist/personalizer/access.js";

function statusOf(key, method, headers) {
  const [access, request] = [
    new Access(key),
    { method, header: (name) => ({ host: "localhost:80", ...headers })[name] },
  ];
  try {
    access.checkOrigin(request);
    access.checkKey(request);
    return 200;
  } catch ({ status }) {
    return status;
  }
}

test.each([
  [200, "POST", { host: "[::1]:8080" }],
  [200, "POST", { host: "127.0.0.1", origin: "http://127.0.0.1", "sec-fetch-site": "same-origin" }],
  [200, "GET", { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" }],
  [403, "GET", { "sec-fetch-site": "cross-site", "sec-fetch-dest": "iframe" }],
  [403, "POST", { "sec-fetch-site": "same-site", "sec-fetch-dest": "document" }],
  [403, "POST", { origin: "null" }],
  [403, "POST", { origin: "http://localhost:81" }],
  [403, "GET", { host: "127.0.0.1.rebound.test" }],
  [403, "GET", { host: "localhost.rebound.test" }],
  [403, "GET", { host: undefined }],
])("with no key, %i for %s %j", (status, method, headers) => {
  expect(statusOf(undefined, method, headers)).toBe(status);
});

const basic = `Basic ${btoa("me:k:1")}`;

test.each([
  [200, "POST", { "ocp-apim-subscription-key": "k:1", host: "bandit.test" }],
  [200, "POST", { authorization: "bearer k:1" }],
  [200, "GET", { authorization: basic }],
  [401, "POST", { authorization: basic }],
  [401, "GET", { "ocp-apim-subscription-key": "" }],
  [401, "GET", {}],
  [403, "POST", { "ocp-apim-subscription-key": "k:1", origin: "https://other.test" }],
])("with a key, %i for %s %j", (status, method, headers) => {
  expect(statusOf("k:1", method, headers)).toBe(status);
});
