// `npm run bench` runs the usual benchmarks, and `npm run bench -- NAME...` runs those named.
import { availableParallelism, cpus } from "node:os";
import { accuracy } from "./accuracy.ts";
import { angles } from "./angles.ts";
import { CYCLE_PATH, hasFlownCycle } from "./flown-cycle.ts";
import { history } from "./history.ts";
import { largest } from "./largest.ts";
import { links } from "./links.ts";
import { quality } from "./quality.ts";
import { reading } from "./reading.ts";
import { scenario } from "./scenario.ts";
import { heavy } from "./serving/heavy.ts";
import { load } from "./serving/load.ts";
import { speed } from "./speed/speed.ts";
import { against } from "./store/against.ts";
import { kills } from "./store/kills.ts";
import { years } from "./years.ts";

type Benchmarks = Record<string, () => void | Promise<void>>;

const USUAL: Benchmarks = { speed, links, angles, history, scenario };
const ON_FLOWN_CYCLE: Benchmarks = { ...USUAL, quality, years, heavy, load, against };
const ALL: Benchmarks = { ...ON_FLOWN_CYCLE, accuracy, reading, largest, kills };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(USUAL);
const unknown = names.find((name) => !Object.hasOwn(ALL, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${Object.keys(ALL).join(", ")}.`);
  process.exit(1);
}

console.log(
  `Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0]?.model}`,
);
for (const name of names) {
  if (name in ON_FLOWN_CYCLE && !hasFlownCycle())
    console.log(`Skipped "${name}": there is no ${CYCLE_PATH}.`);
  else await ALL[name]();
}
