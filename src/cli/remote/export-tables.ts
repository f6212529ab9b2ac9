import type { PlannedVisit } from "../../index.ts";
import type { Units } from "../../library/types.ts";
import { type Row, VISIT_COLUMNS, visitColumns, visitRowIn } from "../output/windows.ts";
import type { Fixed } from "./as-of.ts";
import { type Client, PAGE_INFO, type Page } from "./client.ts";
import {
  CAUSE_FIELDS,
  type Cause,
  FIGURES,
  type Figures,
  SHIFT_COLUMNS,
  SHIFT_FIELDS,
  type Shift,
  shiftRow,
} from "./moves.ts";

interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
}

type Export = (client: Client, plan: Fixed) => Promise<Table>;

function ofPlan<Node>(client: Client, asOf: object, list: string, fields: string): Promise<Node[]> {
  return client.all(
    `query ($asOf: AsOf, $after: String) { plan(asOf: $asOf) {
      page: ${list}(first: 500, after: $after) { ${PAGE_INFO} nodes { ${fields} } } } }`,
    { asOf },
    ({ plan }: { plan: { page: Page<Node> } }) => plan.page,
  );
}

const UNITS = "query ($asOf: AsOf) { plan(asOf: $asOf) { units { size angleAxis angleName } } }";

const windows: Export = async (client, { asOf }) => {
  type Visit = Omit<PlannedVisit, "target"> & { target: { name: string } | null };
  const fields =
    "id status target { name } orbits planWindows { start end } assignedOrient execution { start orient }";
  const visits = await ofPlan<Visit>(client, asOf, "visits", fields);
  const { plan } = await client.request<{ plan: { units: Units | null } }>(UNITS, { asOf });
  if (!plan.units) return { columns: VISIT_COLUMNS, rows: [] };
  const rowOf = visitRowIn(plan.units);
  const rows = visits.map((visit) => rowOf({ ...visit, target: visit.target?.name ?? null }));
  return { columns: visitColumns(plan.units), rows };
};

const moves: Export = async (client, { asOf }) => {
  type Move = Shift & { reason: string; forced: boolean; explanation: string; cause: Cause };
  const fields = `${SHIFT_FIELDS} reason forced explanation cause { ${CAUSE_FIELDS} }`;
  const rows = (await ofPlan<Move>(client, asOf, "moves", fields)).map((move) => {
    const { reason, forced, explanation, cause } = move;
    return { ...shiftRow(move), ...cause, comment: cause.reason, reason, forced, explanation };
  });
  const causes = ["revision", "at", "command", "actor", "comment"];
  return { columns: [...SHIFT_COLUMNS, "reason", "forced", ...causes, "explanation"], rows };
};

const rounded = (figures: Figures): Row =>
  Object.fromEntries(FIGURES.map((name) => [name, Number(figures[name].toFixed(4))]));

const stability: Export = async (client, { asOf }) => {
  const { plan } = await client.request<{ plan: { lastLrp: { number: number } | null } }>(
    "query ($asOf: AsOf) { plan(asOf: $asOf) { lastLrp { number } } }",
    { asOf },
  );
  type Lrp = { lrp: number; revision: number; publishedAt: string; stability: Figures | null };
  const lrps = await client.all(
    `query ($after: String) { lrps(first: 20, after: $after) { ${PAGE_INFO}
      nodes { lrp: number revision publishedAt stability { ${FIGURES.join(" ")} } } } }`,
    {},
    (data: { lrps: Page<Lrp> }) => data.lrps,
  );
  const rows = lrps
    .filter(({ lrp }) => lrp <= (plan.lastLrp?.number ?? 0))
    .map(({ stability: figures, ...lrp }) => ({ ...lrp, ...(figures && rounded(figures)) }));
  return { columns: ["lrp", "revision", "publishedAt", ...FIGURES], rows };
};

export const EXPORT_TABLES = { windows, moves, stability } satisfies Record<string, Export>;
