// A short-term scheduler's weekly job, with nothing but fetch.
//
//   npx tsc -p examples
//   node build/examples/weekly.js open 2027-02-15
//   node build/examples/weekly.js record 90001/02 2027-03-15T04:30:00Z [ORIENT]
//   node build/examples/weekly.js why 90001/03

const SERVICE = process.env.LONGRANGE_URL ?? "http://127.0.0.1:4000";
const TOKEN = process.env.LONGRANGE_TOKEN;
const DAY_MS = 86_400_000;

interface Message {
  message: string;
}

interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

interface Move {
  explanation: string;
}

const failure = (errors: Message[]): Error => new Error(errors.map((e) => e.message).join("\n"));

async function request<Data>(query: string, variables: object = {}): Promise<Data> {
  const response = await fetch(`${SERVICE}/graphql`, {
    method: "POST",
    headers: {
      "content-type": "application/json",
      ...(TOKEN && { authorization: `Bearer ${TOKEN}` }),
    },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors }: { data: Data; errors?: Message[] } = await response.json();
  if (errors) throw failure(errors);
  return data;
}

/** Every page is read at one revision, so commands that arrive meanwhile do not shift the list. */
async function* paged<Plan, Node>(
  query: string,
  variables: object,
  pageOf: (plan: Plan) => Page<Node>,
): AsyncGenerator<Node> {
  const { plan: asOf } = await request<{ plan: { revision: number } }>("{ plan { revision } }");
  for (let after: string | null = null; ; ) {
    const { plan } = await request<{ plan: Plan }>(query, { ...variables, asOf, after });
    const { nodes, pageInfo }: Page<Node> = pageOf(plan);
    yield* nodes;
    if (!pageInfo.hasNextPage) return;
    after = pageInfo.endCursor;
  }
}

async function open(firstDay: string): Promise<void> {
  type Visit = { id: string; orbits: number; planWindows: { end: string }[] };
  const query = `query ($week: DayRangeInput, $asOf: AsOf, $after: String) {
    plan(asOf: $asOf) {
      visits(windowOverlaps: $week, first: 100, after: $after) {
        pageInfo { hasNextPage endCursor }
        nodes { id orbits planWindows { end } }
      }
    }
  }`;
  const lastDay = new Date(Date.parse(firstDay) + 6 * DAY_MS).toISOString().slice(0, 10);
  const week = { firstDay, lastDay };
  for await (const visit of paged(query, { week }, (plan: { visits: Page<Visit> }) => plan.visits))
    console.log(`${visit.id}\torbits ${visit.orbits}\tcloses ${visit.planWindows.at(-1)?.end}`);
}

async function record(visit: string, start: string, orient?: string): Promise<void> {
  type Result = { revision: number; userErrors: Message[]; warnings: Message[]; moves: Page<Move> };
  const query = `mutation ($input: RecordExecutionTimeInput!) {
    result: recordExecutionTime(input: $input) {
      revision
      userErrors { message }
      warnings { message }
      moves(first: 500) { nodes { explanation } }
    }
  }`;
  // JSON would send NaN as null, and the angle would be lost in silence.
  if (Number.isNaN(Number(orient ?? 0))) throw new Error(`${orient} is not an angle.`);
  // The key names the flight, so sending it again after a lost reply gets the first answer.
  const idempotencyKey = `flown ${visit} ${start}`;
  const input = { visit, start, orient: orient && Number(orient), idempotencyKey };
  const { result } = await request<{ result: Result }>(query, { input });
  if (result.userErrors.length > 0) throw failure(result.userErrors);
  for (const { message } of result.warnings) console.error(message);
  console.log(`Recorded at revision ${result.revision}.`);
  for (const { explanation } of result.moves.nodes) console.log(explanation);
}

async function why(id: string): Promise<void> {
  const query = `query ($id: ID!, $asOf: AsOf, $after: String) {
    plan(asOf: $asOf) {
      visit(id: $id) {
        moves(first: 100, after: $after) {
          pageInfo { hasNextPage endCursor }
          nodes { explanation }
        }
      }
    }
  }`;
  const movesOf = ({ visit }: { visit: { moves: Page<Move> } | null }): Page<Move> => {
    if (!visit) throw new Error(`The plan has no visit ${id}.`);
    return visit.moves;
  };
  for await (const move of paged(query, { id }, movesOf)) console.log(move.explanation);
}

const [job, first, second, third] = process.argv.slice(2);
try {
  if (job === "open" && first) await open(first);
  else if (job === "record" && second) await record(first, second, third);
  else if (job === "why" && first) await why(first);
  else throw new Error("Usage: weekly open MONDAY | record VISIT START [ORIENT] | why VISIT");
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
