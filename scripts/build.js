// Bundles the page into dist/web, and compiles src/ into dist/.
import { chmodSync, rmSync } from "node:fs";
import { bundle } from "../web/tools/bundle.js";
import { run } from "./run.js";

rmSync("dist", { recursive: true, force: true });
// The page comes first, as ready.js takes the age of the build from what tsc writes.
await bundle();
run("npx tsc");
chmodSync("dist/cli/main.js", 0o755);
