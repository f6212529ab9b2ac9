import { InvalidArgumentError, Option } from "commander";
import { quote } from "../../domain/problems.ts";
import { CliFailure } from "../output/failure.ts";
import type { Client } from "./client.ts";

export type AsOf =
  | { revision: number }
  | { lrp: number }
  | { time: string }
  | { scenario: string }
  | { scenarioAt: { name: string; revision: number } };

export const AS_OF_FORMS =
  "a revision (12), an LRP (lrp:3), a time (2027-03-01T12:00Z) or a scenario (scenario:NAME)";

/** The service reads times, as it knows more spellings of them. */
export function parseAsOf(text: string): AsOf {
  const scenario = /^scenario[:=](.+)$/is.exec(text)?.[1];
  if (scenario) return { scenario };
  const [, kind, digits] = /^(lrp|revision|r)?[:= ]?(\d{1,9})$/i.exec(text) ?? [];
  if (digits === undefined && /\d{4}/.test(text)) return { time: text };
  if (digits === undefined) throw new InvalidArgumentError(`Give ${AS_OF_FORMS}.`);
  return kind?.toLowerCase() === "lrp" ? { lrp: Number(digits) } : { revision: Number(digits) };
}

export const asOfOption = (): Option =>
  new Option("--as-of <plan>", `a past plan: ${AS_OF_FORMS}`).argParser(parseAsOf);

/** One plan, named so that all pages are of it, whatever commands arrive between them. */
export interface Fixed {
  readonly asOf: AsOf;
  readonly revision: number;
  /** Such as `revision 12`, or `revision 14 of the scenario "outage"`. */
  readonly title: string;
}

/** In a scenario, the revisions are the scenario's. */
export async function fixPlan(client: Client, asOf?: AsOf, scenario?: string): Promise<Fixed> {
  const wanted = scenario === undefined ? asOf : inScenario(scenario, asOf);
  const { plan } = await client.request<{ plan: { revision: number; scenario: string | null } }>(
    "query ($asOf: AsOf) { plan(asOf: $asOf) { revision scenario } }",
    { asOf: wanted },
  );
  const { revision, scenario: name } = plan;
  if (name === null) return { asOf: { revision }, revision, title: `revision ${revision}` };
  const title = `revision ${revision} of the scenario ${quote(name)}`;
  return { asOf: { scenarioAt: { name, revision } }, revision, title };
}

function inScenario(name: string, asOf?: AsOf): AsOf {
  if (!asOf) return { scenario: name };
  if ("revision" in asOf) return { scenarioAt: { name, ...asOf } };
  throw new CliFailure("With --scenario, name a past plan by its revision.");
}
