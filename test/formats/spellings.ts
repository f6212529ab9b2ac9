// Writers of one plan in many spellings. They share no code with the readers.
import { stringify } from "csv-stringify/sync";
import { workbookOf, zipOf } from "./reading.ts";

/** The other frames' figures are astropy's. */
export const SKY = [
  {
    name: "M1 Crab",
    J2000: [83.6331, 22.0145],
    B1950: [82.880841, 21.981809],
    galactic: [184.557466, -5.784344],
  },
  {
    name: '#3 "near", 0h',
    J2000: [0.2, -0.4],
    B1950: [359.559313, -0.678412],
    galactic: [96.386361, -60.635108],
  },
  {
    name: "Étoile; polaire",
    J2000: [37.9546, 89.2641],
    B1950: [27.237188, 89.028724],
    galactic: [123.280554, 26.461388],
  },
  {
    name: "47 Tuc",
    J2000: [6.0236, -72.0814],
    B1950: [5.46982, -72.358497],
    galactic: [305.894796, -44.889216],
  },
  {
    name: "3C273",
    J2000: [187.2779, 2.0524],
    B1950: [186.638535, 2.328742],
    galactic: [289.950855, 64.359983],
  },
] as const;

export type Pick = <Item>(...items: Item[]) => Item;
type Frame = "J2000" | "B1950" | "galactic";

export interface MadeVisit {
  number: number;
  orbits: number;
  target: (typeof SKY)[number] | undefined;
  /** Seconds since 1970, each a whole number of 45 minutes so that an MJD holds it exactly. */
  between: [number, number] | undefined;
  /** Days after the first visit. */
  after: [number, number] | undefined;
}

/** A cell is text or a number, or an instant that each layout writes in its own way. */
type Cell = string | number | Date;
export interface Column {
  name: string;
  unit?: string;
  cells: Cell[];
}

const two = (value: number) => String(value).padStart(2, "0");
const anyCase = (pick: Pick, text: string) => pick(text, text.toLowerCase(), text.toUpperCase());
const iso = (seconds: number) => new Date(seconds * 1000).toISOString().slice(0, 19);

function sexagesimal(value: number, [a, b, c]: string[]) {
  const units = Math.round(Math.abs(value) * 3_600_000);
  const [whole, minutes] = [Math.floor(units / 3_600_000), Math.floor(units / 60_000) % 60];
  const seconds = ((units % 60_000) / 1000).toFixed(3).padStart(6, "0");
  return `${value < 0 ? "-" : ""}${two(whole)}${a}${two(minutes)}${b}${seconds}${c}`;
}
const plainMarks = (pick: Pick) => pick([":", ":", ""], [" ", " ", ""]);

function angleText(
  pick: Pick,
  degrees: number,
  unit: string | undefined,
  isRa: boolean,
): string | number {
  if (unit === "rad") return (degrees * Math.PI) / 180;
  const marked = isRa
    ? sexagesimal(degrees / 15, ["h", "m", "s"])
    : sexagesimal(degrees, pick(["d", "m", "s"], ["°", "'", '"']));
  const value = unit?.startsWith("h") ? degrees / 15 : degrees;
  const parts = sexagesimal(isRa && !unit ? degrees / 15 : value, plainMarks(pick));
  return pick<string | number>(
    value,
    value.toExponential(9),
    parts,
    marked,
    parts.replace("-", "−"),
  );
}

export function dateText(pick: Pick, seconds: number) {
  const date = new Date(seconds * 1000);
  const [, day, month, year, time] = date.toUTCString().split(" ");
  const ordinal = Math.floor((date.getTime() - Date.UTC(Number(year), 0, 0)) / 86_400_000);
  return pick(
    `${iso(seconds)}Z`,
    `${iso(seconds + 7200)}+02:00`,
    `${iso(seconds - 4 * 3600).replace("T", " ")} EDT`,
    `${day}-${month}-${year}:${time}`,
    `${month} ${Number(day)}, ${year} ${time}`,
    `${year}.${String(ordinal).padStart(3, "0")}:${time}`,
    `MJD ${seconds / 86_400 + 40_587}`,
  );
}

function requirementsOf(pick: Pick, { between, after }: MadeVisit) {
  const duration = (days: number) =>
    pick(`${days}D`, `${days} days`, `${days * 24}H`, `${days * 15} ORBITS`);
  return [
    between && `BETWEEN ${dateText(pick, between[0])} AND ${dateText(pick, between[1])}`,
    after && `AFTER ${pick("01", "1", "Visit1")} BY ${duration(after[0])} TO ${duration(after[1])}`,
  ].flatMap((text) => (text ? anyCase(pick, text) : []));
}

export function idColumns(pick: Pick, numbers: number[]): Column[] {
  const name = anyCase(pick, pick("visit", "Visit_ID", "visit number"));
  const cells = numbers.map((number) => pick<Cell>(number, two(number)));
  const proposal = {
    name: pick("proposal", "PROPOSID", "Program"),
    cells: numbers.map(() => 17_000),
  };
  return pick([{ name, cells }, proposal], [{ name, cells: cells.map((cell) => `17000/${cell}`) }]);
}

function positionColumns(pick: Pick, visits: MadeVisit[]): Column[] {
  const frame = pick<Frame>("J2000", "J2000", "B1950", "galactic");
  const names = pick(
    ...{
      J2000: ["ra,dec", "RAJ2000,DEJ2000", "RA_ICRS,DE_ICRS", "RA_TARG,DEC_TARG", "s_ra,s_dec"],
      B1950: ["RAB1950,DEB1950", "RA (B1950),Dec (B1950)", "ra_fk4,dec_fk4"],
      galactic: ["GLON,GLAT", "l,b"],
    }[frame],
  ).split(",");
  return names.map((name, axis) => {
    const isRa = axis === 0 && frame !== "galactic";
    const unit = pick(undefined, "deg", "rad", ...(isRa ? ["hourangle", "h", "hms"] : ["dms"]));
    return {
      name,
      unit,
      cells: visits.map(({ target }) =>
        target ? angleText(pick, target[frame][axis], unit, isRa) : "",
      ),
    };
  });
}

export function visitColumns(pick: Pick, visits: MadeVisit[]): Column[] {
  const [name, unit, each] = pick<[string, string | undefined, number]>(
    ["orbits", undefined, 1],
    ["Visit_Orbits", undefined, 1],
    ["hours", undefined, 1.6],
    ["duration", "min", 96],
  );
  return [
    ...idColumns(
      pick,
      visits.map(({ number }) => number),
    ),
    { name, unit, cells: visits.map(({ orbits }) => orbits * each) },
    {
      name: pick("target", "TARGNAME", "MAIN_ID", "Object"),
      cells: visits.map(({ target }) => target?.name ?? pick("", "DARK")),
    },
    ...positionColumns(pick, visits),
    {
      name: pick("requirements", "Special Requirements"),
      cells: visits.map((visit) => requirementsOf(pick, visit).join(pick(";", " ; ", "\n"))),
    },
  ];
}

const textOf = (cell: Cell) => (cell instanceof Date ? iso(cell.getTime() / 1000) : String(cell));

export function tableOf(pick: Pick, given: Column[]): string | Buffer {
  const left = [...given];
  const columns = given.map(() => left.splice(pick(...left.keys()), 1)[0]);
  const rows = columns[0].cells.map((_, i) => columns.map(({ cells }) => cells[i]));
  const layout = pick(",", "\t", ";", "|", " ", "ecsv", "xlsx");
  const write = (table: Cell[][], delimiter: string) =>
    stringify(
      table.map((row) =>
        row.map((cell) =>
          typeof cell === "number" && delimiter === ";"
            ? String(cell).replace(".", ",")
            : textOf(cell),
        ),
      ),
      {
        delimiter,
        quoted_match: delimiter === " " ? /^#|^$/ : /^#/,
        quoted_empty: delimiter === " ",
        quoted_string: pick(false, false, true),
      },
    );
  if (layout === "ecsv") {
    const delimiter = pick(" ", ",");
    const types = columns.map(
      ({ name, unit }) => `# - ${JSON.stringify({ name, unit, datatype: "string" })}\n`,
    );
    return `# %ECSV 1.0\n# ---\n# datatype:\n${types.join("")}# delimiter: '${delimiter}'\n${write([columns.map(({ name }) => name), ...rows], delimiter)}`;
  }
  const header = pick(
    [
      columns.map(({ name, unit }) =>
        unit ? pick(`${name} (${unit})`, `${name} [${unit}]`, `${name}_${unit}`) : name,
      ),
    ],
    [
      columns.map(({ name }) => name),
      ...(columns.some(({ unit }) => unit) ? [columns.map(({ unit }) => unit ?? "")] : []),
    ],
  );
  const title = pick([], [["Visit status and orbits, cycle 35"]]);
  if (layout !== "xlsx")
    return (
      title.map(([line]) => `${pick("", "# ")}${line}\n\n`).join("") +
      write([...header, ...rows], layout)
    );
  const typed = (cell: Cell) =>
    cell instanceof Date ? { t: "n", v: cell.getTime() / 86_400_000 + 25_569, z: "d/m/yy" } : cell;
  return workbookOf([...title, ...header, ...rows.map((row) => row.map(typed))]);
}

export function planFileOf(pick: Pick, visits: MadeVisit[]) {
  const listed = visits.map((visit) => ({
    id: pick<Cell>(visit.number, two(visit.number)),
    orbits: visit.orbits,
    target: visit.target && {
      name: visit.target.name,
      ra: angleText(pick, visit.target.J2000[0], undefined, true),
      dec: angleText(pick, visit.target.J2000[1], undefined, false),
    },
    requirements: requirementsOf(pick, visit),
  }));
  return JSON.stringify({ proposals: [{ id: pick<Cell>(17_000, "17000"), visits: listed }] });
}

export function textProposalOf(pick: Pick, visits: MadeVisit[]) {
  const targets = SKY.map((target, i) => {
    const frame = pick<Frame>("J2000", "B1950", "galactic");
    const [east, north] = target[frame];
    const position =
      frame === "galactic"
        ? `L=${east}D, B=${north}D`
        : `RA=${sexagesimal(east / 15, ["H", "M", "S"])} +/- 1", DEC=${north}D\nEquinox: ${frame}`;
    return `Target_Number: ${i + 1}\nTarget_Name: ${target.name}\nPosition: ${position}\n`;
  });
  const listed = visits.map(
    (visit) =>
      `Visit_Number: ${visit.number}\nVisit_Requirements: ${requirementsOf(pick, visit).join("; ")}\nNumber_of_Orbits: ${visit.orbits}\nExposure_Number: 1\nTarget_Name: ${visit.target?.name ?? "DARK"}\n`,
  );
  return `Phase2_ID: 17000\n${targets.join("")}${listed.join("")}`;
}

/** It cannot hold links. */
export function aptOf(pick: Pick, visits: MadeVisit[]) {
  const escaped = (text: string) => text.replaceAll('"', "&quot;");
  const targets = SKY.map((target) => {
    const frame = pick<Frame>("J2000", "B1950");
    const [ra, dec] = target[frame];
    const value = pick(
      `${ra} ${dec}`,
      `${sexagesimal(ra / 15, [" ", " ", ""])} ${sexagesimal(dec, [" ", " ", ""])}`,
    );
    return `<FixedTarget Name="${escaped(target.name)}"><EquatorialPosition Value="${value}"/><Equinox>${frame}</Equinox></FixedTarget>`;
  });
  const listed = visits.map(({ number, orbits, target, between }) => {
    const dates = between
      ? `<Between Start="${dateText(pick, between[0])}" End="${dateText(pick, between[1])}"/>`
      : "";
    return `<Visit Number="${number}"><TicData><TicNumOrbits>${orbits}</TicNumOrbits></TicData>${dates}<Exposure TargetName="${escaped(target?.name ?? "DARK")}"/></Visit>`;
  });
  return `<HSTProposal Phase2ID="17000"><Targets>${targets.join("")}</Targets><Visits>${listed.join("")}</Visits></HSTProposal>`;
}

export const saved = (pick: Pick, file: string | Buffer) =>
  typeof file === "string"
    ? pick<() => string | Buffer>(
        () => file,
        () => Buffer.from(`\uFEFF${file.replaceAll("\n", "\r\n")}`),
        () => Buffer.from(`\uFEFF${file}`, "utf16le"),
        () => zipOf({ "any name": file }),
      )()
    : file;
