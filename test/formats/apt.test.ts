import { describe, expect, it } from "vitest";
import { at, errorsOf, on, read, sample, visitsOf, warningsOf, withoutPlaces } from "./reading.ts";

const TARGETS =
  '<Targets><FixedTarget Name="STAR" ProvisionalCoordinates="06 00 00 +10 00 00"/></Targets>';
const STAR = { name: "STAR", position: { ra: 90, dec: 10 } };
const SPIKE = { useSpikeWindows: true };

const apt = (inside: string, attributes = "", tic = "") => `<HSTProposal Phase2ID="7">${TARGETS}
  <Visits><Visit Number="01" ${attributes}>
    <TicData><TicNumOrbits>1</TicNumOrbits>${tic}</TicData><Exposure TargetName="STAR"/>
    ${inside}
  </Visit></Visits></HSTProposal>`;

const advice = "If it is a requirement, add it as text, or import the formatted listing.";

describe("an APT file", () => {
  it("names whatever is set on a visit and not read", () => {
    const file = apt(
      `<AfterBy Visit="02"/><SeqWithin><VisitList>01-03</VisitList></SeqWithin><Blank a="false"/>
       <Orient Nominal="true"><From Degrees="-5"/><To Degrees="5"/></Orient>`,
      'NoTrack="true" Drop="false"',
    );
    expect(visitsOf(read(file))["7/01"].requirements).toEqual([]);
    expect(warningsOf(file)).toEqual([
      `NOT_READ f, line 2 (visit 7/01): The attribute "NoTrack" is not read. ${advice}`,
      `NOT_READ f, line 4 (visit 7/01): The element "AfterBy" is not read. ${advice}`,
      `NOT_READ f, line 4 (visit 7/01): The element "SeqWithin" is not read. ${advice}`,
      `NOT_READ f, line 5 (visit 7/01): The Orient with "@Nominal" is not read. ${advice}`,
    ]);
  });

  it("warns when a later exposure's PHASE stands for the visit's", () => {
    const file = apt(`<Period><Period Hours="12"/><ZeroPhase HJD="2461000.5"/></Period>
      <Exposure TargetName="STAR" Shadow="true"><Phase Start="5.0E-4" End="0.2"/></Exposure>`);
    expect(visitsOf(read(file))["7/01"].requirements).toEqual([
      "PERIOD 0.5D AND ZERO-PHASE (HJD) 2461000.5",
      "PHASE 0.0005 TO 0.2",
    ]);
    expect(warningsOf(file)).toEqual([
      "NOT_READ f, line 5 (visit 7/01): SHADOW is not modelled, so some days shown may be unusable.",
      `APPROXIMATED f, line 5 (visit 7/01): "PHASE 5.0E-4 TO 0.2" is on a later exposure, but is applied to the visit's start. The true start is earlier by the length of the exposures before it.`,
    ]);
  });

  it("takes the needs of the fullest orbit", () => {
    const forms = `<TicFileString>
      (Tic-Orbit :pcs-time 300 :si-vis-utilization 2000 :low-sky "N" :pcs-visibility 3200)
      (Tic-Orbit :pcs-time 250 :si-vis-utilization 2400 :low-sky "Y" :pcs-visibility 3000)
    </TicFileString>`;
    expect(visitsOf(read(apt("", "", forms)))["7/01"].orbitNeeds).toEqual({
      pcsTime: 250,
      siVisUtilization: 2400,
      pcsVisibility: 3200,
      lowSky: true,
    });
  });

  const flown = "<ExecutionDate>1800000000900</ExecutionDate><ExecutionRoll>-0.25</ExecutionRoll>";
  const execution = { start: 1_800_000_000, orient: 359_750 };

  it.each([
    ["completed", flown, { execution }],
    ["failed", flown, { execution: { ...execution, failed: true } }],
    ["failed", "", { failed: true }],
    ["completed", "", { held: true }],
    ["withdrawn", "", { withdrawn: true }],
  ])("reports a visit that is %s (%#)", (status, inside, news) => {
    const { reports } = read(apt(inside, `Status="${status}"`));
    expect(withoutPlaces(reports)).toEqual([{ visit: "7/01", ...news }]);
  });

  it("makes visits of Phase I observations", () => {
    const file = `<HSTProposal Phase1ID="45"><ProposalInformation Cycle="34"/>${TARGETS}
      <Observations>
        <Observation TargetName="STAR" NumberOfOrbits="3" NumberOfIterations="2" CVZ="true"/>
        <Observation TargetName="STAR" NumberOfOrbits="3" CoordinatedParallel="true"/>
      </Observations></HSTProposal>`;
    const visit = { orbits: 3, target: STAR, requirements: ["CVZ"] };
    expect(visitsOf(read(file))).toEqual({ "45/01": visit, "45/01X2": visit });
    expect(read(file).likelyHorizon).toEqual({
      firstDay: on("2026-10-01"),
      lastDay: on("2028-03-31"),
    });
    expect(warningsOf(file)).toEqual([
      "NOT_READ f, line 4 (visit 45/02): The observation takes no orbits of its own, and is left out.",
      "ASSUMED f: The file has no visits, so each iteration of a Phase I observation is made one.",
    ]);
  });

  it("gives SPIKE's answers only when asked, and says when they are stale", () => {
    const [first, second, third] = [1, 2, 4].map((date) => Date.UTC(2027, 0, date));
    const file = apt(`<ToolData>
      <StVisitSchedulingWindows UpToDate="false" StSchedulingPCF="${first} 0.0 ${second} 1.0 ${third}"/>
      <RollReportData RollRanges="02 Jan 2027&#9;350.5 - 010.00, 020.00 - 030.00&#10;03 Jan 2027&#9;Full Range"/>
    </ToolData>`);
    expect(visitsOf(read(file))["7/01"]).toEqual({ orbits: 1, target: STAR, requirements: [] });
    expect(visitsOf(read(file, SPIKE))["7/01"]).toMatchObject({
      windowsReplaceSky: true,
      windows: [{ start: at("2027-01-02"), end: at("2027-01-03T23:59:59Z"), value: 1 }],
      rollRanges: [
        { day: on("2027-01-02"), from: 350_500, to: 10_000 },
        { day: on("2027-01-02"), from: 20_000, to: 30_000 },
        { day: on("2027-01-03"), from: 0, to: 360_000 },
      ],
    });
    expect(warningsOf(file, SPIKE)).toEqual([
      "STALE_DATA f, line 5 (visit 7/01): SPIKE's windows are marked as out of date. Run APT's Visit Planner again.",
    ]);
  });

  it("places a bad requirement at its line", () => {
    expect(errorsOf(apt('<Between\nStart="2027.200" End="2027.100"/>'))).toEqual([
      'INVALID_REQUIREMENT f, line 4 (visit 7/01): "BETWEEN 2027.200 AND 2027.100" makes no sense: it ends before it starts.',
    ]);
  });

  const never = "Entities other than XML's own five are never expanded.";

  it.each([
    [
      `<!DOCTYPE a [<!ENTITY b SYSTEM "other.txt">]>${apt("&b;")}`,
      `f, line 1: The DOCTYPE has declarations. ${never}`,
    ],
    [apt("&b;"), `f, line 4: The file is not well-formed XML: undefined entity. ${never}`],
    [apt("").slice(0, -5), "f, line 5: The XML ends before it is complete, so it was cut off."],
    ["<a>".repeat(200), "f, line 1: The XML is nested over 100 deep."],
    [
      "<html/>",
      `f: The XML's root is "html", where an APT file has "HSTProposal", a Webb program has "JwstProposal" and a visit status report has "visitStatusReport".`,
    ],
  ])("refuses unsafe, broken or foreign XML (%#)", (file, message) => {
    expect(errorsOf(file)).toEqual([`INVALID_FILE ${message}`]);
  });
});

describe("a Phase I file", () => {
  it("holds what is on hold, and warns of each link that it cannot make", () => {
    const file = sample("phase-one-flags.apt");
    expect(Object.values(visitsOf(read(file))).map(({ requirements }) => requirements)).toEqual([
      ["ON HOLD"],
      ["ON HOLD"],
      [],
      [],
      [],
      [],
    ]);
    expect(
      warningsOf(file).flatMap(
        (text) => /visit 90001\/(\d+)\): The flag "(\w+)"/.exec(text)?.slice(1).join(" ") ?? [],
      ),
    ).toEqual([
      "02 RelativeOrientLink",
      "02 ObservationsGroupedInTime",
      "03 SequentialObservationsInTime",
      "03 NonInterruptibleSequentialObservations",
    ]);
    expect(warningsOf(file.replace("OnHold", "Novel"))[0]).toContain(
      'The attribute "Novel" is not read.',
    );
  });

  it("has its phase inside its period", () => {
    const visits = visitsOf(read(sample("phase-one-period.apt")));
    for (const id of ["90001/01", "90001/01X2"]) {
      expect(visits[id].requirements).toEqual([
        "PERIOD 2D AND ZERO-PHASE (HJD) 2461741",
        "PHASE 0.9 TO 0.1",
      ]);
    }
  });
});
