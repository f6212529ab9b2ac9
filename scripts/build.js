// Compiles src/ into dist/.
import { chmodSync, rmSync } from "node:fs";
import { run } from "./run.js";

rmSync("dist", { recursive: true, force: true });
run("npx tsc");
chmodSync("dist/cli/main.js", 0o755);
