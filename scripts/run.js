import { spawnSync } from "node:child_process";

/** Runs a command with its output on standard error, and ends this process if it fails. */
export function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
