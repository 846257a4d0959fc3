import { defineConfig } from "vitest/config";

const shared = {
  setupFiles: ["test/seed.ts"],
  testTimeout: 120_000,
  hookTimeout: 120_000,
  // Built output runs as Node runs it, so that its worker threads find their files.
  server: { deps: { external: [/\/dist\//] } },
};

export default defineConfig({
  test: {
    // The default leaves one core idle, which on a small machine is half of it.
    maxWorkers: "100%",
    projects: [
      { test: { ...shared, name: "unit", include: ["{test,packages/*/test}/**/*.test.ts"], exclude: ["test/oracle"] } },
      { test: { ...shared, name: "oracle", include: ["test/oracle/**/*.test.ts"] } },
    ],
  },
});
