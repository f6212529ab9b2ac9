import { spawn } from "node:child_process";
import { buildSync } from "esbuild";
import { expect, it, onTestFinished } from "vitest";
import { serverOf, streamOf } from "../support/eventstoredb/reading.ts";
import { temporaryEventStoreDb } from "../support/eventstoredb/start.ts";
import { planFile, startService } from "../support/harness.ts";
import { open } from "./support.ts";

/** The lines that it has printed so far. */
function runExample(...args: string[]): () => string[] {
  const entryPoints = ["examples/window-moves.ts"];
  const [{ text }] = buildSync({ entryPoints, write: false }).outputFiles;
  const child = spawn(process.execPath, ["--input-type=module", "-", ...args]);
  onTestFinished(() => void child.kill());
  child.stdin.end(text);
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  return () => output.split("\n").slice(0, -1);
}

it("examples/window-moves.ts prints past moves and new ones, and resumes", async () => {
  const url = await temporaryEventStoreDb();
  const { load, send } = await startService(await open(url));
  await load(planFile([{}]));
  const lines = runExample(serverOf(url), streamOf(url));
  await expect
    .poll(lines)
    .toEqual([expect.stringMatching(/^\d+\trevision 1\tplanner\t1\/01\tSUBMITTED\t/)]);

  const resumed = runExample(serverOf(url), streamOf(url), lines()[0].split("\t")[0]);
  await send("holdVisit", { visit: "1/01" });
  const held = expect.stringMatching(/\trevision 2\tplanner\t1\/01\tHELD\t1\/01 /);
  await expect.poll(resumed).toEqual([held]);
  await expect.poll(lines).toEqual([lines()[0], held]);
});
