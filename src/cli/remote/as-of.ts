import { InvalidArgumentError, Option } from "commander";
import type { Client } from "./client.ts";

export type AsOf = { revision: number } | { lrp: number } | { time: string };

export const AS_OF_FORMS = "a revision (12), an LRP (lrp:3) or a time (2027-03-01T12:00Z)";

/** The service reads times, as it knows more spellings of them. */
export function parseAsOf(text: string): AsOf {
  const [, kind, digits] = /^(lrp|revision|r)?[:= ]?(\d{1,9})$/i.exec(text) ?? [];
  if (digits === undefined && /\d{4}/.test(text)) return { time: text };
  if (digits === undefined) throw new InvalidArgumentError(`Give ${AS_OF_FORMS}.`);
  return kind?.toLowerCase() === "lrp" ? { lrp: Number(digits) } : { revision: Number(digits) };
}

export const asOfOption = (): Option =>
  new Option("--as-of <plan>", `a past plan: ${AS_OF_FORMS}`).argParser(parseAsOf);

/** Pages that name this revision are of one plan, whatever commands arrive between them. */
export async function fixRevision(client: Client, asOf?: AsOf): Promise<{ revision: number }> {
  const query = "query ($asOf: AsOf) { plan(asOf: $asOf) { revision } }";
  return (await client.request<{ plan: { revision: number } }>(query, { asOf })).plan;
}
