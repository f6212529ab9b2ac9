// What it costs to read a past plan, against the present one.
import { execute, parse } from "graphql";
import { Random } from "../src/domain/random.ts";
import { createContext } from "../src/schema/context.ts";
import { schema } from "../src/schema/schema.ts";
import { longHistory } from "./long-history.ts";
import { median, repeated, rounded, timed } from "./measure.ts";

const REVISIONS = 10_000;
const WINDOWS = parse(`query ($asOf: AsOf) {
  plan(asOf: $asOf) { visits(first: 1000) { nodes { id status planWindows { start end } } } }
}`);

export async function history(): Promise<void> {
  const service = await longHistory(REVISIONS);
  const random = new Random(1);
  const read = (asOf?: object): Promise<number> =>
    timed(async () => {
      const contextValue = createContext(service, { actor: "bench", role: "reader" });
      const { errors } = await execute({
        schema,
        document: WINDOWS,
        variableValues: { asOf },
        contextValue,
      });
      if (errors) throw errors[0];
    });
  const pairs = await repeated(60, async () => [
    await read(),
    await read({ revision: random.int(1, REVISIONS) }),
  ]);
  const [present, past] = [0, 1].map((i) => median(pairs.map((pair) => pair[i])));
  console.log(
    `\nHistory: with ${service.history.revision} revisions, 1,000 visits' windows take ${rounded(present)} ms now and ` +
      `${rounded(past)} ms at a random past revision: ${rounded(past / present)} times.`,
  );
}
