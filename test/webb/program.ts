// Small Webb programs, written as APT writes them.
import { readFileSync } from "node:fs";
import { startService } from "../support/harness.ts";

export const EXAMPLE = readFileSync(new URL("../../examples/webb.xml", import.meta.url), "utf8");

/** At the ecliptic pole, so that it is always in the field of regard. */
const POLE = `<Target><Number>1</Number><TargetName>POLE</TargetName>
  <EquatorialCoordinates Value="18 0 0 +66 33 38.5"/></Target>`;

export interface Observation {
  readonly asks?: string;
  readonly template?: string;
  readonly visits?: number;
  readonly target?: string;
  readonly more?: string;
}

const observation = (
  { asks = "", template = "<MiriMRS/>", visits = 1, target = "1 POLE", more = "" }: Observation,
  index: number,
) =>
  `<Observation><Number>${index + 1}</Number><TargetID>${target}</TargetID>` +
  `<Template>${template}</Template><ScienceDuration>${2033.3 * visits}</ScienceDuration>` +
  `<SpecialRequirements>${asks}</SpecialRequirements>${more}` +
  Array.from({ length: visits }, (_, i) => `<Visit Number="${i + 1}"/>`).join("") +
  "</Observation>";

/** Program 7, of cycle 6, all on line 1. Observations count from 1, and each visit takes an hour. */
export const program = (observations: Observation[], links = "", rest = "") =>
  `<JwstProposal xmlns:xsi="x"><ProposalInformation><ProposalID>7</ProposalID><Cycle>6</Cycle></ProposalInformation>
  <Targets>${POLE}</Targets>${rest}
  <DataRequests><ObservationGroup>${observations.map(observation).join("")}</ObservationGroup></DataRequests>
  <LinkingRequirements>${links}</LinkingRequirements></JwstProposal>`.replace(/\n\s*/g, "");

export const listed = (...numbers: number[]) =>
  numbers.map((number) => `<Observation>Observation ${number}</Observation>`).join("");

export async function planOf(text: string) {
  const harness = await startService();
  await harness.send("importFile", { name: "f", text });
  return harness;
}
