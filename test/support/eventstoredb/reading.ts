// What a user of the server sees, through the stock client.
import { EventStoreDBClient, StreamNotFoundError } from "@eventstore/db-client";
import { onTestFinished } from "vitest";
import { parseServerUrl } from "../../../src/store/server-url.ts";

export const streamOf = (url: string): string => parseServerUrl(url, "stream").name;

export const serverOf = (url: string): string => url.replace(/[?&]stream=[^&]*$/, "");

export function stockClient(url: string): EventStoreDBClient {
  const client = EventStoreDBClient.connectionString(serverOf(url).replace("kurrentdb:", "esdb:"));
  onTestFinished(() => client.dispose());
  return client;
}

/** A way to read the facts of the store at a URL. */
export function factsAt(url: string) {
  const client = stockClient(url);
  return async () => {
    const facts = [];
    try {
      for await (const { event } of client.readStream(`${streamOf(url)}.facts`)) facts.push(event);
    } catch (error) {
      if (!(error instanceof StreamNotFoundError)) throw error;
    }
    return facts;
  };
}
