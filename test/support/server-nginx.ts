// A real nginx on loopback, with Debian's own proxy_params.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { freePort } from "./free-port.ts";

const NGINX = "/usr/sbin/nginx";
const PROXY_PARAMS = "/etc/nginx/proxy_params";

/** A suite that needs nginx. With none it is skipped aloud, or fails if CI is set. */
export function describeWithNginx(name: string, suite: () => void): void {
  const why = `there is no ${NGINX} with ${PROXY_PARAMS}.`;
  if (existsSync(NGINX) && existsSync(PROXY_PARAMS)) describe(name, suite);
  else if (process.env.CI) it(name, () => expect.fail(`CI must run the nginx tests, and ${why}`));
  else {
    process.stderr.write(`Skipped "${name}": ${why}\n`);
    describe.skip(name, suite);
  }
}

/** Serves these locations until the test ends, and returns its URL. */
export async function startNginx(locations: string): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "longrange-nginx-"));
  const port = await freePort();
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
    .map((kind) => `${kind}_temp_path ${kind};`)
    .join(" ");
  copyFileSync(PROXY_PARAMS, join(folder, "proxy_params"));
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; events {}
     http { access_log off; ${temporary} server { listen 127.0.0.1:${port}; ${locations} } }`,
  );
  const child = spawn(NGINX, ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]);
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
    rmSync(folder, { recursive: true, force: true });
  });
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  // It writes its pid once it listens.
  await expect.poll(() => child.exitCode ?? existsSync(join(folder, "nginx.pid"))).not.toBe(false);
  if (child.exitCode === null) return `http://127.0.0.1:${port}`;
  if (log.includes("already in use")) return startNginx(locations);
  throw new Error(`nginx did not start: ${log}`);
}
