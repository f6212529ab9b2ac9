// Installs and builds whatever is missing or stale, so that npm's scripts work in a bare clone.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { run } from "./run.js";

function changedAt(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => changedAt(join(path, name))));
}

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  run("npm ci --include=dev --ignore-scripts");
}
const sources = ["src", "web", "tsconfig.json", "package-lock.json"];
if (changedAt("dist/cli/main.js") < Math.max(...sources.map(changedAt))) run("npm run build");
