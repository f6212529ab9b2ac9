// Ways in which archives, papers, Python and spreadsheets write what a table needs.
import { expect, it } from "vitest";
import { near } from "./positions.ts";
import { at, errorsOf, read, visitsOf, zipOf } from "./reading.ts";

const first = (table: string) => Object.values(visitsOf(read(table)))[0];

it.each([
  ...["raMean,decMean", "MatchRA,MatchDec", "TELRA,TELDEC", "RA_APER,DEC_APER"],
  ...["RA_REF,DEC_REF", "RA_PNT,DEC_PNT", "X_WORLD,Y_WORLD"],
])("knows the columns %s", (headings) => {
  expect(first(`visit,orbits,${headings}\n7/01,1,6.75,10\n`).target?.position).toEqual(
    near(6.75, 10),
  );
});

it.each([
  ["ra,dec", "06:45:00,10:30:00 S", 101.25, -10.5],
  ["ra,dec", "06:45:00,10°30'00\"S", 101.25, -10.5],
  ["ra,dec", "10:30:00 deg,10:30:00 deg", 10.5, 10.5],
  ["ra,dec", "06:45:00,10.5N", 101.25, 10.5],
  ["ra,dec", "06H45M00S,10D30M00S", 101.25, 10.5],
  ["ra,dec", "06H45M00S,10D30'00S", 101.25, 10.5],
  ["ra,dec", "06h45m08s.9,-16°42'58\".0", 101.2871, -16.7161],
  ["ra,dec", "12:34:32 AM,10:00:52 PM", 8.6333, 22.0144],
  ["coordinates", "J053431.94+220052.2", 83.6331, 22.0145],
  ["coordinates", "05:34:31.94-22:00:52.2", 83.6331, -22.0145],
  ["coordinates", '"(8.36331e+1, 22.0145)"', 83.6331, 22.0145],
  ["gal_l,gal_b", "184.557466,-5.784344", 83.6331, 22.0145],
  // Astropy's BarycentricMeanEcliptic of that equinox.
  ["elon (J1950),elat (J1950)", "83.399152,-1.300952", 83.6331, 22.0145],
])("reads %s holding %s", (headings, cells, ra, dec) => {
  expect(first(`visit,orbits,${headings}\n7/01,1,${cells}\n`).target?.position).toEqual(
    near(ra, dec),
  );
});

it.each([
  "visit orbits target ra dec\n7/01 2 M1 05 34 31.94 +22 00 52.2\n",
  "visit orbits ra dec requirements\n7/01 2 05 34 31.94 +22 00 52.2 ON HOLD\n",
  "<Table length=1>\nvisit orbits target     ra      dec\n                    hourangle   deg\n str4 int64   str3   float64  float64\n----- ------ ------ --------- -------\n 7/01      2    M 1   5.57554 22.0145\n",
])("reads a star list, and a table as Python prints it (%#)", (table) => {
  expect(first(table)).toMatchObject({ orbits: 2, target: { position: near(83.6331, 22.0145) } });
});

it("reads Python's bytes and lists, and a size with its unit", () => {
  const table = `visit,orbits,target,requirements\nb'7/01',2 orbits,b'Io',"['CVZ', 'ON HOLD']"\n7/02,1,Io,[]\n`;
  expect(visitsOf(read(table))).toMatchObject({
    "7/01": { orbits: 2, target: { name: "Io" }, requirements: ["CVZ", "ON HOLD"] },
    "7/02": { requirements: [] },
  });
});

it.each([
  ["visit", "17000-0A", "17000/0A"],
  ["visit", "17000_01", "17000/01"],
  ["obsid,obs_id,proposal_id", "24139596,ibjb7d010,17000", "17000/7D"],
  ["obs_id", "jw01194004001_02101_00001_nrca1", "1194/004001"],
])("finds the visit in %s holding %s", (headings, cells, visit) => {
  expect(read(`${headings},t_min\n${cells},61622.5\n`).reports[0].visit).toBe(visit);
});

it("starts a visit with the first of its data sets", () => {
  const rows = ["IBJB01A2Q,17000,2027-08-05 12:20", "IBJB01A1Q,17000,2027-08-05 12:00"];
  expect(read(`Dataset,Proposal ID,Start Time\n${rows.join("\n")}\n`).reports).toMatchObject([
    { visit: "17000/01", execution: { start: at("2027-08-05T12:00:00Z") } },
  ]);
});

it.each([
  ...["Thu Aug  5 18:00:00 2027", "Thu Aug 5 14:00:00 EDT 2027", '"Aug. 5, 2027, 6:00 p.m."'],
  ...["2027 Aug. 5.75", "2461623.25"],
])("reads the start %s", (cell) => {
  expect(read(`visit,start\n7/01,${cell}\n`).reports[0].execution?.start).toBe(
    at("2027-08-05T18:00:00Z"),
  );
});

it.each([
  ["plan window", '"Aug 5-24, 2027"'],
  ["plan window", "Aug 5 to Aug 24 2027"],
  ["earliest,latest", "2027-08-05,2027-08-24"],
])("reads %s holding %s", (headings, cells) => {
  expect(
    read(`visit,status,${headings}\n7/01,Scheduling,${cells}\n`).reports[0].planWindows,
  ).toEqual([{ start: at("2027-08-05"), end: at("2027-08-24T23:59:59Z") }]);
});

it.each([
  ["FITS", Buffer.from("SIMPLE  =                    T\0")],
  ["VOTable", '<?xml version="1.0"?><VOTABLE/>'],
  ["OpenDocument", zipOf({ mimetype: "", "content.xml": "<a/>", "styles.xml": "<a/>" })],
])("says how to save a table that is in %s", (kind, content) => {
  expect(errorsOf(content)).toEqual([expect.stringMatching(`${kind}.*Save it`)]);
});

it("does not take a window of months for no window", () => {
  expect(errorsOf("visit,status,plan window\n7/01,Scheduling,August - September\n")[0]).toContain(
    '"August" is not a date',
  );
});

it("reads a cell of two lines that stands before the id", () => {
  expect(first('requirements,visit,orbits\n"ON HOLD\nSCHED 70",7/01,1\n').requirements).toEqual([
    "ON HOLD",
    "SCHED 70",
  ]);
});
