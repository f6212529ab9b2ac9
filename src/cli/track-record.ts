import { Command, Option } from "commander";
import { type Format, formatOption } from "./input/format-option.ts";
import { print, printTable } from "./output/terminal.ts";
import type { Row, Windows } from "./output/windows.ts";
import { spanText } from "./output/wording.ts";
import { type AsOf, asOfOption, fixPlan } from "./remote/as-of.ts";
import {
  Client,
  PAGE_INFO,
  type Page,
  type RemoteFlags,
  scenarioOption,
  urlOption,
} from "./remote/client.ts";

const FIGURES = ["visitsFlown", "flownInFirstWindow", "flownInLastWindow"] as const;
type Figures = Record<(typeof FIGURES)[number], number>;

interface Miss {
  readonly visit: { readonly id: string };
  readonly start: string;
  readonly first: { readonly planWindows: Windows };
  readonly last: { readonly planWindows: Windows };
  readonly moves: { readonly nodes: readonly { readonly reason: string }[] };
}

type Answer<Record> = { plan: { trackRecord: Record } };

const ofRecord = (fields: string, variables = ""): string =>
  `query ($asOf: AsOf ${variables}) { plan(asOf: $asOf) { trackRecord { ${fields} } } }`;

const allOf = <Node>(client: Client, asOf: AsOf, list: string, fields: string): Promise<Node[]> =>
  client.all(
    ofRecord(
      `page: ${list}(first: 200, after: $after) { ${PAGE_INFO} nodes { ${fields} } }`,
      "$after: String",
    ),
    { asOf },
    ({ plan }: Answer<{ page: Page<Node> }>) => plan.trackRecord.page,
  );

interface Table {
  readonly columns: readonly string[];
  rows(client: Client, asOf: AsOf): Promise<Row[]>;
}

const TABLES = {
  month: {
    columns: ["month", ...FIGURES],
    async rows(client, asOf) {
      const query = ofRecord(`byMonth { month ${FIGURES.join(" ")} }`);
      const { plan } = await client.request<Answer<{ byMonth: Row[] }>>(query, { asOf });
      return plan.trackRecord.byMonth;
    },
  },
  proposal: {
    columns: ["proposal", ...FIGURES],
    rows: (client, asOf) =>
      allOf<Row>(client, asOf, "byProposal", `proposal: proposalId ${FIGURES.join(" ")}`),
  },
  miss: {
    columns: ["visit", "flown", "firstWindow", "lastWindow", "moves"],
    async rows(client, asOf) {
      const window = "{ planWindows { start end } }";
      const fields = `visit { id } start first ${window} last ${window} moves(last: 20) { nodes { reason } }`;
      return (await allOf<Miss>(client, asOf, "misses", fields)).map((miss) => ({
        visit: miss.visit.id,
        flown: miss.start,
        firstWindow: spanText(miss.first.planWindows),
        lastWindow: spanText(miss.last.planWindows),
        moves: miss.moves.nodes.map(({ reason }) => reason).join(" "),
      }));
    },
  },
} satisfies Record<string, Table>;

function summary({ visitsFlown, flownInFirstWindow, flownInLastWindow }: Figures): string {
  if (visitsFlown === 0) return "No visit has flown that had a window in an LRP.";
  const share = (count: number): string =>
    `${count} (${((100 * count) / visitsFlown).toFixed(1)}%)`;
  return `Flown with a published window: ${visitsFlown}. In their first: ${share(flownInFirstWindow)}. In their last: ${share(flownInLastWindow)}.`;
}

interface Flags extends RemoteFlags {
  readonly by: keyof typeof TABLES;
  readonly format: Format;
  readonly asOf?: AsOf;
}

export function trackRecordCommand(): Command {
  const by = new Option("--by <row>", "one row for each").choices(Object.keys(TABLES));
  return new Command("track-record")
    .description("say how many visits flew in the windows that were published for them")
    .addOption(by.default("month"))
    .addOption(formatOption("table", "csv", "json"))
    .addOption(asOfOption())
    .addOption(scenarioOption())
    .addOption(urlOption())
    .action(async (flags: Flags) => {
      const client = new Client(flags);
      const { asOf } = await fixPlan(client, flags.asOf, flags.scenario);
      const table: Table = TABLES[flags.by];
      const rows = await table.rows(client, asOf);
      if (flags.format !== "table" || rows.length > 0)
        await printTable(table.columns, rows, flags.format);
      if (flags.format !== "table") return;
      const { plan } = await client.request<Answer<Figures>>(ofRecord(FIGURES.join(" ")), { asOf });
      print([...(rows.length > 0 ? [""] : []), summary(plan.trackRecord)]);
    });
}
