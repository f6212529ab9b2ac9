import { defineConfig } from "vitest/config";

const ALL = "test/**/*.test.ts";

/** Suites that replace a module, and so need a process of their own. */
const MOCKING = ["test/audit/permanence.test.ts", "test/schema/schema.test.ts"];

/** Suites that kill processes, or need PostgreSQL, nginx or a browser. */
const SLOW = ["test/**/*.slow.test.ts", "test/web/*.test.ts"];

export default defineConfig({
  // graphql ships as CommonJS and as ESM, and refuses types made by its other copy. Node picks
  // CommonJS for Yoga and Pothos, so the tests must too.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    maxWorkers: "100%",
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // A poll waits for something that must happen, so a busy machine may take its time.
    expect: { poll: { timeout: 60_000, interval: 10 } },
    projects: [
      {
        extends: true,
        // Loading and warming up the product again for each file would take longer than the tests.
        test: { name: "quick", include: [ALL], exclude: [...SLOW, ...MOCKING], isolate: false },
      },
      { extends: true, test: { name: "mocking", include: MOCKING } },
      { extends: true, test: { name: "slow", include: SLOW } },
    ],
  },
});
