// Checks that reading grows in step with a file's size, for every format.
import { finish } from "../src/domain/work.ts";
import { readSubmission } from "../src/formats/read-file.ts";
import { sheetJs } from "../src/formats/shared/libraries.ts";

const VISITS = 1000;
const FACTOR = 10;
const MOST_RATIO = 12;
const ROUNDS = 15;
/** A plan file grows by proposals. The other formats are given one proposal that grows. */
const VISITS_IN_PROPOSAL = 20;

interface Made {
  readonly number: string;
  readonly ra: number;
  readonly requirements: string;
}

/** Every number has four characters, so that a file's size follows its count of visits. */
const numberOf = (i: number): string => i.toString(36).toUpperCase().padStart(4, "0");

const made = (count: number): Made[] =>
  Array.from({ length: count }, (_, i) => ({
    number: numberOf(i),
    ra: 100 + (i % 200),
    requirements: i % 2 ? `AFTER ${numberOf(i - 1)} BY 5D TO 9D` : "BETWEEN 2027.100 AND 2027.300",
  }));

const each = (visits: readonly Made[], write: (visit: Made) => string): string =>
  visits.map((visit) => `${write(visit)}\n`).join("");

const spaced = (visits: readonly Made[]): string =>
  `visit orbits ra dec requirements\n${each(visits, (v) => `1/${v.number} 1 ${v.ra} 20 "${v.requirements}"`)}`;

function workbook(visits: readonly Made[]): Buffer {
  const { utils, write } = sheetJs();
  const rows = visits.map((v) => [`1/${v.number}`, 1, v.ra, 20, v.requirements]);
  const sheet = utils.aoa_to_sheet([["visit", "orbits", "ra", "dec", "requirements"], ...rows]);
  return write(utils.book_new(sheet, "Visits"), {
    type: "buffer",
    bookSST: true,
    compression: true,
  });
}

const FORMATS: Readonly<Record<string, (visits: readonly Made[]) => string | Buffer>> = {
  "plan file": (visits) => {
    const listed = visits.map(({ number, ra, requirements }) => ({
      id: number,
      orbits: 1,
      target: { name: `T${number}`, ra, dec: 20 },
      requirements: [requirements],
    }));
    const proposals = Array.from({ length: visits.length / VISITS_IN_PROPOSAL }, (_, i) => ({
      id: numberOf(i),
      visits: listed.slice(i * VISITS_IN_PROPOSAL, (i + 1) * VISITS_IN_PROPOSAL),
    }));
    return JSON.stringify({ proposals });
  },
  "APT file": (visits) =>
    `<HSTProposal Phase2ID="1"><Targets>${each(
      visits,
      ({ number, ra }) =>
        `<FixedTarget Name="T${number}"><EquatorialPosition Value="${ra} +20"/></FixedTarget>`,
    )}</Targets><Visits>${each(
      visits,
      ({ number }) =>
        `<Visit Number="${number}"><TicData><TicNumOrbits>1</TicNumOrbits></TicData>
         <Between Start="2027.100" End="2027.300"/><Exposure TargetName="T${number}"/></Visit>`,
    )}</Visits></HSTProposal>`,
  "formatted listing": (visits) =>
    `HUBBLE SPACE TELESCOPE OBSERVING PROGRAM 1\nTar|Target|Target\nNo |Name  |Position\n${each(
      visits,
      ({ number, ra }) => `1   T${number}  RA=${ra}D, DEC=+20D`,
    )}${each(
      visits,
      ({ number, requirements }) =>
        `Visit: ${number}\n  Visit Requirements: ${requirements}\nExp |Target\nNum |Name\n1    T${number}`,
    )}Summary Form for Proposal 1\n`,
  "text proposal": (visits) =>
    `Phase2_ID: 1\n${each(
      visits,
      ({ number, ra }) =>
        `Target_Number: 1\nTarget_Name: T${number}\nPosition: RA=${ra}D, DEC=+20D`,
    )}${each(
      visits,
      ({ number, requirements }) =>
        `Visit_Number: ${number}\nVisit_Requirements: ${requirements}\nExposure_Number: 1\nTarget_Name: T${number}`,
    )}`,
  // An observation's number has three digits, so each is given 20 visits.
  "Webb program": (visits) =>
    `<JwstProposal><ProposalInformation><ProposalID>1</ProposalID></ProposalInformation><Targets><Target type="FixedTargetType"><Number>1</Number><TargetName>T</TargetName><EquatorialCoordinates Value="10 20"/></Target></Targets><DataRequests><ObservationGroup>${Array.from(
      { length: visits.length / 20 },
      (_, i) =>
        `<Observation><Number>${i + 1}</Number><TargetID>1 T</TargetID><Template><MiriImaging/></Template><ScienceDuration>3600</ScienceDuration>${visits
          .slice(0, 20)
          .map((_, j) => `<Visit Number="${j + 1}"/>`)
          .join("")}</Observation>`,
    ).join("\n")}</ObservationGroup></DataRequests></JwstProposal>`,
  "table of visits": (visits) =>
    `visit,orbits,ra,dec,requirements\n${each(visits, (v) => `1/${v.number},1,${v.ra},20,${v.requirements}`)}`,
  "table in quotes": (visits) =>
    `visit,orbits,requirements\n${each(visits, (v) => `"1/${v.number}",1,"${v.requirements}\nNOTRACK"`)}`,
  "table with spaces": spaced,
  ECSV: (visits) =>
    `# %ECSV 1.0\n# ---\n# datatype: [{name: visit}, {name: orbits}, {name: ra, unit: deg}, {name: dec}, {name: requirements}]\n${spaced(visits)}`,
  workbook,
  "table of statuses": (visits) =>
    `visit,status,plan window\n${each(visits, (v) => `1/${v.number},Scheduling,2027-08-05 to 2027-09-24`)}`,
  "table of executions": (visits) =>
    `visit,start,orient\n${each(visits, (v) => `1/${v.number},2027-05-01T10:00:00Z,${v.ra}`)}`,
  "visit status report": (visits) =>
    `<visitStatusReport id="1">${each(
      visits,
      ({ number }) =>
        `<visit visit="${number}"><status>Scheduling</status><planWindow>Aug 5, 2027 - Sep 24, 2027</planWindow></visit>`,
    )}</visitStatusReport>`,
};

function millisecondsToRead(name: string, content: Uint8Array, times: number): number {
  const start = process.cpuUsage();
  // Results are held to the end, as an import holds them, so both sizes leave the same to collect.
  const results = Array.from({ length: times }, () => finish(readSubmission({ name, content })));
  const { user, system } = process.cpuUsage(start);
  if (!results[0].ok) throw new Error(results[0].errors[0].message);
  return (user + system) / 1000 / times;
}

export function reading(): void {
  console.log(
    `Reading ${VISITS} visits and ${FACTOR * VISITS}, in CPU time; the ratio must be at most ${MOST_RATIO}.`,
  );
  for (const [name, write] of Object.entries(FORMATS)) {
    const [small, large] = [VISITS, FACTOR * VISITS].map((count) =>
      Buffer.from(write(made(count))),
    );
    millisecondsToRead(name, large, 2);
    const rounds = Array.from({ length: ROUNDS }, () => ({
      few: millisecondsToRead(name, small, FACTOR),
      many: millisecondsToRead(name, large, 1),
    }));
    // Whatever else the machine does can only add time, so the fastest round is the truest.
    const few = Math.min(...rounds.map((round) => round.few));
    const many = Math.min(...rounds.map((round) => round.many));
    const times = [few, many].map((time) => `${time.toFixed(1).padStart(7)} ms`).join("");
    const verdict = many / few > MOST_RATIO ? "  over the limit" : "";
    console.log(`${name.padEnd(20)}${times}   ratio ${(many / few).toFixed(1)}${verdict}`);
  }
}
