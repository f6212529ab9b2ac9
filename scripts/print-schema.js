// Writes schema.graphql from the built service. A test fails while the two differ.
import { writeFileSync } from "node:fs";
import { printSchema } from "graphql";
import { schema } from "../dist/schema/schema.js";

writeFileSync("schema.graphql", `${printSchema(schema)}\n`);
