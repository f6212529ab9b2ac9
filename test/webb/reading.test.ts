import { describe, expect, test } from "vitest";
import { printRequirement } from "../../src/domain/constraints/requirement.ts";
import { toVisitId } from "../../src/domain/ids.ts";
import { hoursOf } from "../../src/domain/units.ts";
import { parseRequirements } from "../../src/formats/requirements/read.ts";
import { planFiles } from "../../src/index.ts";
import {
  accepted,
  at,
  errorsOf,
  on,
  read,
  refusals,
  visitsOf,
  warningsOf,
  withoutPlaces,
  zipOf,
} from "../formats/reading.ts";
import { EXAMPLE, listed, type Observation, program } from "./program.ts";

const requirementsOf = (text: string, options = {}) =>
  Object.values(visitsOf(read(text, options))).map(({ requirements }) => requirements.join("; "));

describe("a program", () => {
  test("is the same zipped or bare", () => {
    const zipped = read(zipOf({ "9001.xml": EXAMPLE, "META-INF/MANIFEST.MF": "Manifest" }));
    expect(withoutPlaces(zipped)).toEqual(withoutPlaces(read(EXAMPLE)));
    expect(zipped.warnings).toEqual([]);
    expect(zipped.likelyHorizon).toEqual({ firstDay: on("2027-07-01"), lastDay: on("2028-12-31") });
  });

  test("shares an observation's exposure among its visits, and adds overheads", () => {
    const hours = Object.entries(visitsOf(read(EXAMPLE))).map(([id, v]) => [id, hoursOf(v.orbits)]);
    expect(Object.fromEntries(hours)).toEqual({
      "9001/001001": 1.522,
      "9001/002001": 1.522,
      "9001/003001": 0.922,
      "9001/004001": 0.989,
      "9001/004002": 0.989,
    });
  });

  test("keeps nothing of its people, nor any free text but the title", () => {
    const text = program(
      [{ asks: "<OnHold>Ask SECRET</OnHold><Odd>SECRET</Odd>", more: "<Label>SECRET</Label>" }, {}],
      '<AfterObservationLink PrimaryObs="SECRET (Obs 2)" AfterObs="SECRET (Obs 9) (Obs 1)"/>',
    ).replace(
      "<Cycle>",
      '<PrincipalInvestigator LastName="SECRET">SECRET</PrincipalInvestigator><Cycle>',
    );
    expect(JSON.stringify(read(text))).not.toContain("SECRET");
    expect(requirementsOf(text)).toEqual(["ON HOLD", "AFTER OBS 1 BY AT LEAST 0D"]);
  });

  test("takes its id from its name if it has none, and gives an empty observation one visit", () => {
    const text = program([{ visits: 0, target: "NONE" }]).replace("<ProposalID>7</ProposalID>", "");
    expect(visitsOf(read(text))["f/001001"].target).toBeUndefined();
    expect(warningsOf(text)).toEqual([
      'ASSUMED f: The file names no proposal, so its id is taken to be "f".',
      "ASSUMED f, line 1 (visit f/001001): The observation lists no visit, so it has one.",
    ]);
  });

  test.each([
    ["TITAN", "", "SATURN"],
    ["RED-SPOT", '<Level1><StandardTarget Name="JUPITER"/></Level1>', "JUPITER"],
    ["EUROPA", '<Level1 xsi:type="Asteroid"><Name>Europa</Name></Level1>', undefined],
    ["CHARIKLO", "", undefined],
  ])("places the moving target %s only if it is a planet's", (name, levels, body) => {
    const target = `<Targets><Target xsi:type="SolarSystemTargetType"><Number>2</Number><TargetName>${name}</TargetName>${levels}</Target></Targets>`;
    const found = read(program([{ target: `2 ${name}` }], "", target));
    expect(visitsOf(found)["7/001001"].target?.position).toEqual(body && { body });
    expect(found.warnings.map(({ code }) => code)).toEqual([body ? "APPROXIMATED" : "NOT_READ"]);
  });

  test("reports the visits that are withdrawn or have flown", () => {
    const statuses = ["WITHDRAWN", "ARCHIVED", "FLIGHT_READY"]
      .map((status, i) => `<VisitStatus VisitId="0000700${i + 1}001" Status="${status}"/>`)
      .join("");
    const found = read(program([{}, {}, {}], "", `<VisitStatuses>${statuses}</VisitStatuses>`));
    expect(withoutPlaces(found.reports)).toEqual([
      { visit: "7/001001", withdrawn: true },
      { visit: "7/002001", held: true },
    ]);
  });
});

describe("special requirements", () => {
  const range = '<OrientRange OrientMin="350 Degrees" OrientMax="10 Degrees"/>';
  const group = (attributes = "") =>
    `<GroupVisitsWithin ${attributes}><Interval>12 Hours</Interval></GroupVisitsWithin>`;
  test.each<[Observation, string]>([
    [{ asks: range, template: "<MiriImaging/>" }, "APA 350D TO 10D (V3PA 345.165D TO 5.165D)"],
    [{ asks: range, template: "<NirspecMOS/>" }, "APA 350D TO 10D (V3PA 211.425D TO 231.425D)"],
    [{ asks: range }, "APA 350D TO 10D (V3PA 350D TO 10D)"],
    [
      {
        asks: range,
        template: "<FgsExternalCalibration><Detector>GUIDER2</Detector></FgsExternalCalibration>",
      },
      "APA 350D TO 10D (V3PA 349.709D TO 9.709D)",
    ],
    [
      { asks: `${range}<FiducialPointOverride>NRCA5_MASKLWB_NARROW</FiducialPointOverride>` },
      "APA 350D TO 10D (V3PA 349.583D TO 9.583D)",
    ],
    [
      { asks: range.replace("/>", ' Mode="V3PA"/>'), template: "<NirspecMOS/>" },
      "V3PA 350D TO 10D",
    ],
    [{ asks: group(), visits: 2 }, "GROUP OBS 1 WITHIN 12H"],
    [{ asks: group('Sequence="true"'), visits: 2 }, "SEQ OBS 1 WITHIN 12H"],
    [{ asks: group('NonInterruptible="true"'), visits: 2 }, "GROUP OBS 1 NON-INTERRUPTIBLE"],
    [
      { asks: group(), visits: 2, more: "<Mosaic><MosaicTileOrder>ROW</MosaicTileOrder></Mosaic>" },
      "SEQ OBS 1 WITHIN 12H",
    ],
    [{ asks: "<SamePAVisits/>", visits: 2 }, "SAME V3PA AS OBS 1"],
    [
      { asks: '<Between After="01-NOV-2027" Before="03-NOV-2027:12:00:00"/>' },
      "BETWEEN 01-NOV-2027 AND 03-NOV-2027:12:00:00",
    ],
    [
      { asks: "<After>01-AUG-2027</After><Before>01-OCT-2027:00:00:00</Before>" },
      "AFTER 01-AUG-2027; BEFORE 01-OCT-2027",
    ],
    [
      {
        asks: '<PeriodZeroPhase ZeroPhase="2459000.5" Period="36 Hours" PhaseStart="-0.07" PhaseEnd="0.01"/>',
      },
      "PERIOD 1.5D AND ZERO-PHASE (HJD) 2459000.5; PHASE 0.93 TO 0.01",
    ],
    [{ asks: "<NoParallel/><PcsMode>COARSE</PcsMode><SamePAVisits/>" }, ""],
  ])("%j", (observation, text) => {
    const file = program([observation]);
    expect(requirementsOf(file)).toEqual(Array(observation.visits ?? 1).fill(text));
    expect(warningsOf(file)).toEqual([]);
  });

  test.each([
    [
      "<BackgroundLimited>10%</BackgroundLimited>",
      "the background is not modelled. It may close half of the days",
    ],
    ["<TargetOfOpportunity/>", "it is not known"],
    ['<OrientRange OrientMin="" OrientMax=""/>', "it is not filled in"],
  ])("%s is named as not applied", (asks, why) => {
    const name = /\w+/.exec(asks)?.[0];
    expect(warningsOf(program([{ asks }, { asks }]))).toEqual([
      `NOT_READ f, line 1 (visits 7/001001 and 7/002001): The requirement "${name}" is not applied, as ${why}.`,
    ]);
  });

  test("an aperture that is not known is warned of only where an angle depends on it", () => {
    expect(warningsOf(program([{ template: "<New/>" }]))).toEqual([]);
    expect(warningsOf(program([{ template: "<New/>", asks: range }]))).toEqual([
      'ASSUMED f, line 1 (visit 7/001001): The aperture of the template "New" is not known, so its angle is taken to be V3PA.',
    ]);
  });
});

describe("links", () => {
  const pair = [{ template: "<NirissAmi/>" }, { template: "<MiriCoron/>" }];
  const from = (mode: string, min: number, max: number) =>
    `<OrientFromLink Mode="${mode}" PrimaryObs="Observation 2" OrientFromObs="Observation 1" MinAngle="${min} Degrees" MaxAngle="${max} Degrees"/>`;
  const after = (min: string, max: string) =>
    `<AfterObservationLink PrimaryObs="b (Obs 2)" AfterObs="a (Obs 1)" MinInterval="${min}" MaxInterval="${max}"/>`;
  const same = (mode: string) =>
    `<SameOrientLink><Mode>${mode}</Mode>${listed(1, 2)}</SameOrientLink>`;

  test.each([
    [from("Aperture", 10, 14), "APA 10D TO 14D FROM OBS 1 (V3PA 5.726D TO 9.726D)"],
    [from("V3", 170, 190), "V3PA 170D TO -170D FROM OBS 1"],
    [after("3 Days", "4 Days"), "AFTER OBS 1 BY 3D TO 4D"],
    [after("", "90 Mins"), "AFTER OBS 1 BY 0D TO 90M"],
    [after("1.5 Days", ""), "AFTER OBS 1 BY AT LEAST 36H"],
    [same("Aperture"), "SAME APA AS OBS 1 (V3PA -4.274D)"],
    [same("V3"), "SAME V3PA AS OBS 1"],
  ])("%s", (link, text) => {
    expect(requirementsOf(program(pair, link))).toEqual(["", text]);
    expect(warningsOf(program(pair, link))).toEqual([]);
  });

  test("a list of observations is stated by each, in number order", () => {
    const link = `<GroupWithinLink Sequence="true">${listed(2, 1)}<Time>3 Days</Time></GroupWithinLink>`;
    expect(requirementsOf(program(pair, link))).toEqual(Array(2).fill("SEQ OBS 1,2 WITHIN 3D"));
  });

  test("a range that runs backward is followed as the planner follows it, with a warning", () => {
    const file = program([{}, {}], from("Aperture", -7, -14));
    expect(requirementsOf(file)[1]).toBe("APA -7D TO -14D FROM OBS 1");
    expect(warningsOf(file)).toEqual([
      "ASSUMED f, line 1 (visit 7/002001): The offset of observation 2 from 1, -7° to -14°, runs upward through 353°, as it does for APT's Visit Planner. Was -14° to -7° meant?",
    ]);
  });

  test.each([
    ["<GroupWithinLink/>", "it names fewer than two observations"],
    [`<GroupWithinLink>${listed(1, 2)}<Time/></GroupWithinLink>`, "it gives no time"],
    ["<NewLink/>", "it is not known"],
  ])("%s is named as not applied", (link, why) => {
    expect(warningsOf(program(pair, link))).toEqual([
      `NOT_READ f, line 1: The link "${/\w+/.exec(link)?.[0]}" is not applied, as ${why}.`,
    ]);
  });

  test("every fault is given at once, with its place", () => {
    const asks = '<OrientRange OrientMin="1 Radians" OrientMax="2 Degrees"/>';
    const links =
      after("3 Weeks", "") +
      after("", "").replace("Obs 1", "Obs 5") +
      after("", "").replace("Obs 1", "Obs 2");
    expect(errorsOf(program([{ asks }, {}], links))).toEqual([
      'INVALID_FILE f, line 1, OrientRange/@OrientMin (observation 1): Expected an angle of up to 360°, such as "85.1 Degrees", but found "1 Radians".',
      'INVALID_FILE f, line 1, AfterObservationLink/@MinInterval: Expected a duration of up to a century, such as "3 Days" or "12 Hours", but found "3 Weeks".',
      "UNKNOWN_VISIT f, line 1, AfterObservationLink/@AfterObs: The program has no observation 5.",
      'INVALID_REQUIREMENT f, line 1 (visit 7/002001): "AFTER OBS 2 BY AT LEAST 0D" links observation 2 to itself.',
    ]);
  });
});

describe("the Visit Planner's answers", () => {
  const ms = (iso: string) => at(iso) * 1000;
  const [begin, opens, turns, closes, end] = ["01T00", "03T06", "04T06", "05T06", "09T00"].map(
    (time) => ms(`2027-08-${time}:00:00Z`),
  );
  const open = `${begin} 0.0 ${opens} 1.0 ${closes} 0.0 ${end}`;
  const rolls = `${begin} 0.0 ${opens} 1.0 9.5:10.0 ${turns} 1.0 0.0:1.0:359.0:360.0 ${closes} 0.0 ${end}`;
  const part = (type: string, function_: string, name = "") =>
    `<StConstraintSchedulingWindows Type="${type}" Name="${name}" StSchedulingPCF="${function_}"/>`;
  const stored = (name: string, upToDate: boolean, total = open, others = "") => {
    const parts =
      others +
      part("abs-total", open) +
      part("roll-total", rolls) +
      part("abs-con", open, "V3 PA RANGE (9.50 19.50)");
    const xml = `<VpVisitData><StVisitSchedulingWindows UpToDate="${upToDate}" StSchedulingPCF="${total}">${parts}</StVisitSchedulingWindows></VpVisitData>`;
    return `<ToolData><ToolValue Name="Visit Planner:${name}">${xml.replaceAll("<", "&lt;")}</ToolValue></ToolData>`;
  };
  const USE = { useSpikeWindows: true };

  test("replace the sky when asked, with each day at the roll of its noon", () => {
    const asks = '<OrientRange OrientMin="10 Degrees" OrientMax="20 Degrees"/>';
    const file = program([{ asks, more: stored("00007:001:001", true) }]);
    const days = ["2027-08-03", "2027-08-04", "2027-08-04", "2027-08-05", "2027-08-05"].map(on);
    expect(visitsOf(read(file, USE))["7/001001"]).toMatchObject({
      windows: [{ start: opens / 1000, end: closes / 1000 - 1, value: 1 }],
      rollRanges: [9500, 0, 359_000, 0, 359_000].map((from, i) => ({ day: days[i], from })),
      windowsReplaceSky: true,
      requirements: ["APA 10D TO 20D (V3PA 9.5D TO 19.5D)"],
    });
    expect(visitsOf(read(file))["7/001001"]).not.toHaveProperty("windows");
    expect(requirementsOf(file)).toEqual(["APA 10D TO 20D (V3PA 10D TO 20D)"]);
  });

  test("are suggested by that name when they close much of a window", async () => {
    const content = program([
      { more: stored("00007:001:001", true, `${begin} 0.0 ${ms("2028-08-01T00:00:00Z")}`) },
    ]);
    const { warnings } = await planFiles([{ name: "f.xml", content }]);
    expect(warnings.map(({ message }) => message)).toContainEqual(
      expect.stringContaining("The Visit Planner's own windows, which the file holds, exclude"),
    );
  });

  test("keep a limit that the visit's own total leaves out, and no link", () => {
    const others =
      part("abs-con", `${begin} 1.0 ${turns} 0.0 ${end}`, "Background Limited") +
      part("rel-con", `${begin} 0.0 ${end}`);
    const file = program([{ more: stored("00007:001:001", true, open, others) }]);
    expect(visitsOf(read(file, USE))["7/001001"].windows).toEqual([
      { start: opens / 1000, end: turns / 1000 - 1, value: 1 },
    ]);
  });

  test.each([
    ["00007:001:001", false],
    ["00000:001:001", true],
    ["00007:002:001", true],
    ["00007:001:002", true],
  ])("that of %s, up to date: %s, is not this visit's", (name, upToDate) => {
    const found = read(program([{ more: stored(name, upToDate) }]), USE);
    expect(visitsOf(found)["7/001001"]).not.toHaveProperty("windows");
    expect(found.warnings[0].message).toContain("no up-to-date answer");
  });

  test.each([`${end} 1.0 ${begin}`, `${begin} 1.0`, `${begin} 7 ${end}`, `0 1.0 ${end}`])(
    "a damaged one, %s, is refused only if it was to be used",
    (total) => {
      const file = program([{ more: stored("00007:001:001", true, total) }]);
      expect(errorsOf(file)).toEqual([]);
      expect(errorsOf(file, USE)).toEqual([expect.stringContaining("answer is damaged")]);
    },
  );
});

describe("typed text", () => {
  test.each([
    "1194/004001",
    "1194:4:1",
    "01194:004:001",
    "01194004001",
    "V01194004001",
    "1194/4:1",
  ])("%s is 1194/004001", (id) => expect(toVisitId(id)).toBe("1194/004001"));

  test.each(["1194:4", "1194:1000:1", "0119400400"])("%s is no visit", (id) =>
    expect(toVisitId(id)).toBeUndefined(),
  );

  test.each([
    ["sequence observations 1-3, 7 non-interruptible", "SEQ OBS 1,2,3,7 NON-INTERRUPTIBLE"],
    ["after 4:1 by at least 2 days", "AFTER 004001 BY AT LEAST 2D"],
    ["Aperture PA 95 to 105 degrees (V3 90 to 100)", "APA 95D TO 105D (V3PA 90D TO 100D)"],
    ["apa -3 to 3 from nominal", "V3PA -3D TO 3D FROM NOMINAL"],
    [
      "APA 170 TO 180 FROM OBS 2 (V3PA -175 TO -165)",
      "APA 170D TO 180D FROM OBS 2 (V3PA -175D TO -165D)",
    ],
    ["same v3 pa as obs 2", "SAME V3PA AS OBS 2"],
  ])("%s", (text, printed) => {
    const parsed = accepted(parseRequirements(text));
    expect(parsed.map(printRequirement)).toEqual([printed]);
    expect(accepted(parseRequirements(printed))).toEqual(parsed);
  });

  test.each([
    ["APA 95 TO 105", "expected FROM, or the same range as V3PA"],
    ["APA 95 TO 105 (V3PA 90 TO 99)", "the V3PA range must be as wide as the APA range."],
    ["GROUP OBS 1,1 WITHIN 1D", "it lists an observation twice."],
    ["AFTER OBS 1000", "expected an observation number up to 999"],
  ])("%s is refused", (text, why) => {
    expect(refusals(parseRequirements(text))).toEqual([expect.stringContaining(why)]);
  });
});
