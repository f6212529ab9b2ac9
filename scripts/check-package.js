// Installs the package outside the checkout, from a tarball and from a git URL, and uses it.
// The git URL gives what is committed.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const PLAN = {
  horizon: { firstDay: "2027-01-01", lastDay: "2027-12-31" },
  proposals: [{ id: "1", visits: [{ id: "01", orbits: 1, target: { ra: 10.68, dec: 41.27 } }] }],
};
/** Each needs libraries that are loaded only then, so a missing one would not show sooner. */
const SAMPLES = {
  "test/formats/samples/program.apt": /^\d+\/01,PLANNED/m,
  "examples/webb.xml": /^\d+\/001001,PLANNED/m,
  "test/formats/samples/workbook.xlsx": /^17000\/02,/m,
  "test/formats/samples/hourangle.ecsv": /,PLANNED,M1,/,
};
const { version } = JSON.parse(readFileSync("package.json", "utf8"));
// Any attempt to compile a native module fails.
const env = { ...process.env, CC: "false", CXX: "false" };
const output = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8" });

async function checkServe(cwd, bin) {
  const server = spawn(bin, ["serve", "--port", "0"], { cwd, stdio: ["ignore", "pipe", "ignore"] });
  try {
    let url;
    for await (const line of createInterface(server.stdout)) {
      url = /http:\/\/[\w.]+:\d+/.exec(line)?.[0];
      if (url) break;
    }
    assert.ok(url, "serve printed no URL");
    const script = /src="([^"]*assets\/[^"]+)"/.exec(await (await fetch(url)).text())?.[1];
    assert.ok(script, "the page names no script");
    assert.equal((await fetch(new URL(script, url))).status, 200);

    const query =
      'mutation ($text: String) { importFile(input: { name: "plan.json", text: $text }) { revision } }';
    const body = JSON.stringify({ query, variables: { text: JSON.stringify(PLAN) } });
    const reply = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    assert.deepEqual(await reply.json(), { data: { importFile: { revision: 1 } } });
  } finally {
    if (server.kill()) await once(server, "exit");
  }
}

async function check(cwd, source) {
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  writeFileSync(join(cwd, "plan.json"), JSON.stringify(PLAN));
  output(cwd, "npm", "install", source);

  const bin = join(cwd, "node_modules/.bin/longrange");
  assert.equal(output(cwd, bin, "--version").trim(), version);
  assert.match(output(cwd, bin, "--help"), /serve/);
  assert.match(output(cwd, bin, "plan", "plan.json", "--format", "csv"), /^1\/01,.*PLANNED/m);
  for (const [path, row] of Object.entries(SAMPLES)) {
    const horizon = ["--horizon", "2027-01-01..2028-12-31"];
    assert.match(output(cwd, bin, "plan", resolve(path), ...horizon, "--format", "csv"), row);
  }
  assert.match(
    output(cwd, "node", "-e", 'import("longrange").then((all) => console.log(Object.keys(all)))'),
    /planFiles/,
  );
  assert.ok(existsSync(join(cwd, "node_modules/longrange/dist/index.d.ts")));
  await checkServe(cwd, bin);
  console.log(`The package works when installed from ${source}.`);
}

const folder = mkdtempSync(join(tmpdir(), "longrange-package-"));
try {
  output(".", "npm", "pack", "--silent", "--pack-destination", folder);
  await check(join(folder, "packed"), join(folder, `longrange-${version}.tgz`));
  await check(join(folder, "cloned"), `git+${pathToFileURL(".").href}`);
} finally {
  rmSync(folder, { recursive: true });
}
