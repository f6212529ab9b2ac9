import { describe, expect, it } from "vitest";
import { near } from "./positions.ts";
import { at, errorsOf, read, visitsOf, warningsOf } from "./reading.ts";

const positionIn = (table: string) => Object.values(visitsOf(read(table)))[0].target?.position;
const M1 = near(83.6331, 22.0145);
const M1_IN = {
  B1950: "82.880841,21.981809",
  hours: "5.57554,22.0145",
  radians: "1.459673,0.384226",
};
const below = (remark: string, cells: string, headings = "RA,Dec") =>
  `${remark}\nvisit,orbits,${headings}\n7/01,1,${cells}\n`;
const ecsv = (ra: string, meta: string) =>
  `# %ECSV 1.0\n# ---\n# delimiter: ','\n# datatype: [{name: visit}, {name: orbits}, ${ra}, {name: dec}]\n# meta: ${meta}\nvisit,orbits,ra,dec\n7/01,1,${M1_IN.B1950}\n`;

describe("a remark above the header", () => {
  it.each([
    below("# RA in hours", M1_IN.hours),
    below("# Right ascension is given in decimal hours; Dec in degrees", M1_IN.hours),
    below("# RA and Dec in radians", M1_IN.radians),
    below("# EQUINOX = 1950.0", M1_IN.B1950),
    below("# RADESYS = 'FK4'", M1_IN.B1950),
    below("Targets (coordinates are B1950)", M1_IN.B1950),
    below("#Coosys\tB1950:\teq_FK4 B1950", M1_IN.B1950),
    ecsv("{name: ra, unit: deg}", "{EQUINOX: 1950.0}"),
    ecsv("{name: ra, description: Right ascension (B1950)}", "{}"),
    ecsv("{name: ra}", "!!omap [comments: [Positions in B1950]]"),
  ])("is obeyed, with a warning (%#)", (table) => {
    expect(positionIn(table)).toEqual(M1);
    expect(warningsOf(table)[0]).toMatch(/^ASSUMED f, line 1: A remark says/);
  });

  it("gives the zone of a report", () => {
    const { reports } = read("# All times are EDT\nvisit,date,time\n7/01,2027-08-05,12:00\n");
    expect(reports[0].execution?.start).toBe(at("2027-08-05T16:00:00Z"));
  });

  it.each([
    below("# RA in hours, equinox B1950", "83.6331,22.0145", "RAJ2000 (deg),DEJ2000"),
    below("# equinox B1950", "83.6331,22.0145,J2000", "RA,Dec,equinox"),
    below("# RA in degrees, equinox J2000", "83.6331,22.0145"),
    below("# Positions J2027.5, with proper motion applied", "83.6331,22.0145"),
  ])("gives way to the table itself, or says nothing new (%#)", (table) => {
    expect([positionIn(table), warningsOf(table)]).toEqual([M1, []]);
  });

  it.each(["# Converted from B1950", "# equinox B1950\n# equinox J2000"])(
    "gets a warning and no more if it leaves doubt: %j",
    (remark) => {
      const table = below(remark, "83.6331,22.0145");
      expect(positionIn(table)).toEqual(M1);
      expect(warningsOf(table)).toEqual([expect.stringContaining('speaks of "B1950"')]);
    },
  );
});

describe("a column of units or zones", () => {
  it.each([
    ["RA,Dec,ra_unit", `${M1_IN.hours},hourangle`],
    ["RA,Dec,unit", `${M1_IN.radians},rad`],
    ["RA,Dec,unit", "83.6331,22.0145,mJy"],
  ])("%s holds for its row: %s", (headings, cells) => {
    expect(positionIn(below("", cells, headings))).toEqual(M1);
  });

  it("shifts each row's time", () => {
    const table = "visit,start,timezone\n7/01,2027-08-05 12:00,EDT\n7/02,2027-08-05 12:00,+02:00\n";
    expect(read(table).reports.map(({ execution }) => execution?.start)).toEqual([
      at("2027-08-05T16:00:00Z"),
      at("2027-08-05T10:00:00Z"),
    ]);
    expect(errorsOf(table.replace("EDT", "local"))).toEqual([expect.stringContaining('"local"')]);
  });
});

describe("coordinates that may not be what they seem", () => {
  const rows = (values: number[]) =>
    `visit,orbits,ra,dec\n${values.map((ra, i) => `7/0${i},1,${ra},10\n`).join("")}`;

  it("are all under 24, and spread as hours would be", () => {
    expect(warningsOf(rows([1, 5, 11, 19, 23]))).toEqual([expect.stringContaining("RA (hours)")]);
    expect(warningsOf(rows([1, 5, 11, 19, 25]))).toEqual([]);
    expect(warningsOf(rows([10.1, 10.4, 10.7, 11, 11.3]))).toEqual([]);
  });

  it("have lost their first part to a spreadsheet", () => {
    const damage = [expect.stringContaining("is how a spreadsheet saves")];
    expect(errorsOf(below("", "34:31.9,00:52.2"))).toEqual(damage);
    expect(warningsOf(below("", "14:31.9,-08:12:05.9"))).toEqual(damage);
    expect(warningsOf(below("", "05:34:32,00:52.2"))).toEqual(damage);
    expect(warningsOf(below("", "05:34.5,+22:01"))).toEqual([]);
  });

  it.each(["SGL,SGB", "host_ra,host_dec", "hostRa,hostDec"])(
    "are not understood in %s, and do not leave calibrations",
    (headings) => {
      expect(errorsOf(below("", "1,2", headings))[0]).toContain("looks like a coordinate");
    },
  );
});
