import { defineConfig } from "vitest/config";

export default defineConfig({
  // graphql ships as CommonJS and as ESM, and refuses types made by its other copy. Node picks
  // CommonJS for Yoga and Pothos, so the tests must too.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    include: ["test/**/*.test.ts"],
    maxWorkers: "100%",
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // A poll waits for something that must happen, so a busy machine may take its time.
    expect: { poll: { timeout: 60_000, interval: 10 } },
  },
});
