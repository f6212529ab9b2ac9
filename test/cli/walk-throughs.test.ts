// Runs each `$` line of a page of the manual, and holds it to the output that the page shows.
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { startInstance } from "../support/server-process.ts";
import { blocksOf, fileWith, longrange, wordsOf } from "./run.ts";

/** In the manual, "…" stands for any text. */
const patternOf = (shown: string) =>
  new RegExp(`^${shown.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replaceAll("…", ".*")}$`, "s");

test.each(["tutorial.md", "scenarios.md"])("docs/%s does what it shows", async (page) => {
  const steps = blocksOf(page, "console").flatMap((block) => block.split(/^\$ /m).slice(1));
  expect(steps.length).toBeGreaterThan(5);
  let url = "";
  for (const step of steps) {
    const [line, ...shown] = step.trimEnd().split("\n");
    const [, ...args] = wordsOf(line);
    if (args[0] === "serve") {
      ({ url } = await startInstance(args.slice(1), { cwd: dirname(fileWith("empty", "")) }));
      continue;
    }
    const { status, stdout, stderr } = await longrange(args, url ? { LONGRANGE_URL: url } : {});
    expect(status, stderr).toBe(0);
    const printed = args[0] === "plan" ? stdout + stderr : stderr + stdout;
    expect(printed.trimEnd(), line).toMatch(patternOf(shown.join("\n")));
  }
});
