// Bundles the page and GraphiQL. Run by itself, it rebuilds dist/web and nothing else.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { generate } from "./generate.js";
import { licencesOf } from "./licences.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PAGES = { "index.html": "web/main.tsx", "graphiql.html": "web/graphiql.ts" };

export async function bundle(folder = join(ROOT, "dist/web")) {
  await generate();
  rmSync(folder, { recursive: true, force: true });
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: Object.values(PAGES),
    outdir: resolve(folder, "assets"),
    entryNames: "[name]-[hash]",
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2023",
    define: { "process.env.NODE_ENV": '"production"' },
    banner: { js: "/*! The bundled libraries' licences are in ../licences.txt. */" },
    metafile: true,
  });
  const icon = readFileSync(join(ROOT, "web/icon.svg"), "base64");
  for (const [page, entry] of Object.entries(PAGES)) {
    const [script, { cssBundle }] = Object.entries(metafile.outputs).find(
      ([, output]) => output.entryPoint === entry,
    );
    const head = [
      `<link rel="icon" href="data:image/svg+xml;base64,${icon}">`,
      `<link rel="stylesheet" href="assets/${basename(cssBundle)}">`,
      `<script type="module" src="assets/${basename(script)}"></script>`,
    ];
    const html = readFileSync(join(ROOT, "web", page), "utf8");
    writeFileSync(join(folder, page), html.replace("<!-- assets -->", head.join("\n    ")));
  }
  writeFileSync(join(folder, "licences.txt"), licencesOf(ROOT, Object.keys(metafile.inputs)));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await bundle(process.argv[2]);
