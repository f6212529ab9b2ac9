// The code and settings of docs/clients.md, as they stand there.
import { randomUUID } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { ApolloClient } from "@apollo/client";
import { onTestFinished, vi } from "vitest";
import { WebSocket } from "ws";
import { blocksOf } from "../cli/run.ts";

export const recipes = (language: string) => blocksOf("clients.md", language);

export async function apolloOfManual(url: string, token = "none"): Promise<ApolloClient> {
  // Within the project, so that its imports are found.
  const file = resolve(`build/apollo-${randomUUID()}.js`);
  mkdirSync("build", { recursive: true });
  writeFileSync(file, recipes("js")[0]);
  const { longrangeClient } = await import(file).finally(() => rmSync(file));
  vi.stubGlobal("WebSocket", WebSocket);
  const client = longrangeClient(`${url}/graphql`, token);
  onTestFinished(() => client.stop());
  return client;
}
