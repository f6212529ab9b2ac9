import { describe, expect, it } from "vitest";
import { near } from "./positions.ts";
import { at, errorsOf, read, sample, visitsOf, warningsOf, withoutPlaces } from "./reading.ts";

const tableOf = (headings: string, cells: string) => `visit,orbits,${headings}\n7/01,1,${cells}\n`;
const targetOf = (table: string) => Object.values(visitsOf(read(table)))[0].target;
const M1 = near(83.6331, 22.0145);

describe("a stated unit", () => {
  it.each([
    ["RA (hms),Dec", "6.75,10", 101.25, 10],
    ["RA (deg),Dec", "10:30:00,10", 10.5, 10],
    ["RA (hours),Dec (deg)", "6.75,10", 101.25, 10],
    ["ra_h,dec_d", "6.75,10", 101.25, 10],
    ["RA [hr],Dec [°]", "6.75,10", 101.25, 10],
    ["RAdeg,DEdeg", "10 30 00,10", 10.5, 10],
    ["RA (hh:mm:ss.ss),Dec (±dd:mm:ss)", "064500.0,-003000", 101.25, -0.5],
    ["RA (J2000) (h:m:s),Dec (hms)", "6.75,10:30:00", 101.25, 10.5],
    ["ra / rad,dec / rad", "1,-0.5", 57.2958, -28.6479],
    ["RA (arcsec),Dec (arcmin)", "7200,90", 2, 1.5],
    ["RA (deg),Dec", "6h45m,10", 101.25, 10],
    ["RA (hours),Dec", "10.5°,10", 10.5, 10],
    ["coordinates (hours)", "6.75 +10.5", 101.25, 10.5],
  ])("is obeyed in %s holding %s", (headings, cells, ra, dec) => {
    expect(targetOf(tableOf(headings, cells))?.position).toEqual(near(ra, dec));
    expect(warningsOf(tableOf(headings, cells))).toEqual([]);
  });

  it.each([
    "visit,orbits,ra,dec\n,,h,deg\n7/01,1,5.57554,22.0145\n",
    "visit,orbits,ra,dec\n#,,hourangle,deg\n7/01,1,5.57554,22.0145\n",
    'visit\torbits\tRAJ2000\tDEJ2000\n \t \t"h:m:s"\t"d:m:s"\n-----\t--\t--\t--\n7/01\t1\t05 34 31.94\t+22 00 52\n',
    "visit,orbits,s_ra,s_dec\nstring,int,ra,dec\n7/01,1,83.6331,22.0145\n",
  ])("may stand in a row of its own (%#)", (table) => {
    expect(targetOf(table)?.position).toEqual(M1);
  });

  it("is read from ECSV", () => {
    expect(targetOf(sample("hourangle.ecsv"))).toEqual({
      name: "M1",
      position: near(83.6333, 22.0144),
    });
  });

  it.each([
    ["RA (часы),Dec", 'The unit, frame or time zone of the column "RA (часы)" is not known.'],
    ["RA (grad),Dec", 'The unit, frame or time zone of the column "RA (grad)" is not known.'],
    [
      "ra_deg (hours),Dec",
      'The unit, frame or time zone of the column "ra_deg (hours)" is not known.',
    ],
    [
      "RA (B1950),Dec (J2000)",
      'The columns "RA (B1950)" and "Dec (J2000)" are in different frames.',
    ],
    ["RA,target", 'The column "RA" needs a column "dec" beside it.'],
    ["ra,RA", 'The columns "ra" and "RA" both give the ra. Keep one of the two.'],
    [
      "lon,lat",
      'The columns "lon" and "lat" do not say which frame they are in. Call them GLON and GLAT, or ELON and ELAT.',
    ],
  ])("is never guessed in %s", (headings, message) => {
    expect(errorsOf(tableOf(headings, "1,1"))[0]).toBe(`INVALID_FILE f, line 1: ${message}`);
  });

  it.each([
    ["hours", "3.2"],
    ["Duration (min)", "192"],
    ["hours (s)", "11520"],
    ["Visit_Orbits", "2"],
    ["No. of orbits", "2"],
    ["orbits,hours", "2,3.2"],
  ])("gives the size in %s", (heading, cell) => {
    expect(visitsOf(read(`visit,${heading}\n7/01,${cell}\n`))["7/01"].orbits).toBeCloseTo(2, 9);
  });
});

describe("the names of archives", () => {
  it.each([
    ...["RAJ2000,DEJ2000", "_RAJ2000,_DEJ2000", "RA_ICRS,DE_ICRS", "_RA.icrs,_DE.icrs"],
    ...["RA_TARG,DEC_TARG", "TARG_RA,TARG_DEC", "s_ra,s_dec", "sci_ra,sci_dec", "RA_d,DEC_d"],
    ...[
      "ALPHA_J2000,DELTA_J2000",
      "OBJCTRA,OBJCTDEC",
      "CRVAL1,CRVAL2",
      "ra_epoch2000,dec_epoch2000",
    ],
    ...["RA (J2016.0),Dec (J2016.0)", "R.A. (2000),Decl. (2000)", "α,δ", "Target RA,Target Dec"],
  ])("%s", (headings) => {
    expect(targetOf(tableOf(headings, "83.6331,22.0145"))?.position).toEqual(M1);
    expect(warningsOf(tableOf(headings, "83.6331,22.0145"))).toEqual([]);
  });

  it.each([
    ['"coord1 (ICRS,J2000/2000)"', "05 34 31.94 +22 00 52.2"],
    ['"coord2 (FK4,B1950/1950)"', "05 31 31.40 +21 58 54.5"],
    ["RAB1950,DEB1950", "82.88084,21.98181"],
    ["RA1950,Dec", "05:31:31.40,+21:58:54.5"],
    ["ra,dec,equinox", "82.88084,21.98181,1950.0"],
    ["ra,dec,epoch", "82.88084,21.98181,B1950"],
    ["ra,dec,epoch", "83.6331,22.0145,2016.0"],
    ["ra,dec,RADESYS", "82.88084,21.98181,FK4"],
    ["GLON,GLAT", "184.55747,-5.78434"],
    ["B,l,b", "12.5,184.55747,-5.78434"],
    ["lon,lat,frame", "184.55747,-5.78434,galactic"],
    ["ecl_lon,ecl_lat", "84.0975,-1.2944"],
    ["RAh,RAm,RAs,DE-,DEd,DEm,DEs", "5,34,31.94,+,22,0,52.2"],
    ["RA1950,DE1950,e_RAJ2000,pmra,RAJ2000,DEJ2000,l,b", "1,1,1,1,83.6331,22.0145,1,1"],
  ])("give the position in %s", (headings, cells) => {
    expect(targetOf(tableOf(headings, cells))?.position).toEqual(M1);
  });

  it("keep the sign that stands apart from a declination of 0", () => {
    const table = tableOf("RAh,RAm,DE-,DEd,DEm", "6,0,-,0,30");
    expect(targetOf(table)?.position).toEqual({ ra: 90, dec: -0.5 });
  });

  it("say which of two columns is read", () => {
    const table = tableOf("source_id,MAIN_ID,ra,dec", "1,M 1,83,22");
    expect(targetOf(table)?.name).toBe("M 1");
    expect(warningsOf(table)).toEqual([
      'NOT_READ f, line 1: The column "source_id" is not read, as "MAIN_ID" is.',
    ]);
  });

  it.each([
    ["DATE-OBS", "2027-08-05T16:30:00"],
    ["DATE-OBS,TIME-OBS,DATE", "2027-08-05,16:30:00,2028-01-01"],
    ["Date,Time (PDT)", '"Aug 5, 2027",9:30 AM'],
    ["Start (EDT)", "2027-08-05 12:30"],
    ["Start (EDT)", "2027-08-05T16:30Z"],
    ["start (UTC+2)", "2027-08-05 18:30"],
    ["start_tai", "2027-08-05 16:30:37"],
    ["MJD", "61622.6875"],
    ["t_min", "61622.6875"],
    ["DATE-OBS,EXPSTART", "2027-08-05,61622.6875"],
    ["Start (JD)", "2461623.1875"],
  ])("give the start in %s", (headings, cells) => {
    const { reports } = read(`PROPOSID,visit,${headings}\n7,1,${cells}\n`);
    expect(withoutPlaces(reports)).toEqual([
      { visit: "7/01", execution: { start: at("2027-08-05T16:30:00Z") } },
    ]);
  });

  it("give the start of a visit's first exposure", () => {
    const { reports } = read("visit,t_min\n7/01,61622.6\n7/01,61622.5\n7/01,61622.7\n");
    expect(reports.map(({ execution }) => execution)).toEqual([
      { start: at("2027-08-05T12:00:00Z") },
    ]);
  });

  it("do not take a local time for UTC", () => {
    expect(errorsOf("visit,Start (local)\n7/01,2027-08-05 12:30\n")).toEqual([
      'INVALID_FILE f, line 1: The unit, frame or time zone of the column "Start (local)" is not known.',
    ]);
  });

  it.each([
    ["visit", "1194/004001"],
    ["visit", "1194:4:1"],
    ["VISIT_ID", "01194004001"],
    ["visit", "1194004001"],
    ["PROGRAM,OBSERVTN,VISIT", "01194,004,001"],
    ["program,visit", "1194,4:1"],
  ])("give Webb's visit in %s holding %s", (headings, cells) => {
    const submission = read(`${headings},hours\n${cells},1.6\n`);
    expect(Object.keys(visitsOf(submission))).toEqual(["1194/004001"]);
    expect(submission.madeFor?.presets[0]).toBe("jwst");
  });
});

describe("a table that is refused", () => {
  it("says which columns were understood", () => {
    expect(errorsOf("Visit,Size,RAJ2000,DEJ2000,Vmag\n7/01,1,1,1,1\n")[1]).toBe(
      'INVALID_FILE f, line 1: Columns understood: "Visit", "RAJ2000" (as ra) and "DEJ2000" (as dec). Not understood: "Size" and "Vmag".',
    );
    expect(errorsOf("name,ra,dec,vizit\nM1,1,1,1\n")).toEqual([
      'INVALID_FILE f, line 1: A table needs the column "visit".',
      'INVALID_FILE f, line 1: Columns understood: "name" (as target), "ra" and "dec". Not understood: "vizit". Did you mean "visit"?',
    ]);
  });
});
