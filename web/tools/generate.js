// Writes the types of the page's operations, and fails if one of them disagrees with the schema.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { codegen } from "@graphql-codegen/core";
import * as documentStrings from "@graphql-codegen/typed-document-node";
import * as operationTypes from "@graphql-codegen/typescript-operations";
import { parse } from "graphql";

const API = new URL("../api/", import.meta.url);
const read = (url) => readFileSync(url, "utf8");

export function typesFor(schema) {
  return codegen({
    filename: "generated.ts",
    schema: parse(schema),
    documents: readdirSync(API)
      .filter((name) => name.endsWith(".graphql"))
      .map((name) => ({ location: name, document: parse(read(new URL(name, API))) })),
    config: {
      documentMode: "string",
      useTypeImports: true,
      strictScalars: true,
      scalars: { ID: "string", Date: "string", DateTime: "string", JSON: "unknown" },
    },
    pluginMap: { operationTypes, documentStrings },
    plugins: [{ operationTypes: {} }, { documentStrings: {} }],
  });
}

export async function generate() {
  const target = new URL("generated.ts", API);
  const types = await typesFor(read(new URL("../../schema.graphql", API)));
  // A file that was only touched would make the build look stale.
  if (!existsSync(target) || read(target) !== types) writeFileSync(target, types);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await generate();
