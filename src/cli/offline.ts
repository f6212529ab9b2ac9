// What `plan` and `explain` share: files and options on their way to the library.
import { type Command, InvalidArgumentError } from "commander";
import type { InputFile, PlanOptions } from "../index.ts";
import { CliFailure } from "./failure.ts";
import { loadFiles, tryLoading } from "./input-files.ts";
import { coded } from "./terminal.ts";

export interface OfflineFlags {
  readonly horizon?: PlanOptions["horizon"];
  readonly useSpikeWindows?: boolean;
  readonly tle?: string;
}

type Library = typeof import("../index.ts");

const HORIZON_EXAMPLE = "2027-01-01..2027-12-31";

function parseHorizon(text: string): PlanOptions["horizon"] {
  const days = text.split("..");
  if (days.length === 2) return { firstDay: days[0], lastDay: days[1] };
  throw new InvalidArgumentError(`Give the first and last day, as in ${HORIZON_EXAMPLE}.`);
}

export const withOfflineOptions = (command: Command): Command =>
  command
    .option("--horizon <first..last>", "the days to plan, in place of the files'", parseHorizon)
    .option("--use-spike-windows", "use the windows and rolls that SPIKE stored in an APT file")
    .option("--tle <file>", "add the two-line element sets in a file to the observatory's");

/** Lines that name the satellite are passed over. A line with no partner is left for the reader to refuse. */
async function loadTles(path: string): Promise<string[]> {
  const [{ name, content }] = await loadFiles([path]);
  const tles = content.toString().match(/^\uFEFF?[12] .*(?:\s*^2 .*)?/gm);
  if (tles) return tles.map((tle) => tle.trim());
  throw new CliFailure(`${name}: The file has no TLE, whose lines begin with "1 " and "2 ".`);
}

/** Runs a library call on the files. Unreadable files and errors in the others are reported together. */
export async function runOffline<Result>(
  paths: readonly string[],
  { horizon, useSpikeWindows, tle }: OfflineFlags,
  call: (library: Library, files: readonly InputFile[], options: PlanOptions) => Promise<Result>,
): Promise<Result> {
  const { files, faults } = await tryLoading(paths);
  const tles = tle === undefined ? [] : await loadTles(tle);
  const library = await import("../index.ts");
  try {
    if (files.length > 0) {
      const result = await call(library, files, { horizon, useSpikeWindows, tles });
      if (faults.length === 0) return result;
    }
  } catch (error) {
    if (!(error instanceof library.InputError)) throw error;
    // A missing file may have held the visit or the horizon that the others lack.
    const secondary = faults.length > 0 ? ["UNKNOWN_VISIT", "NO_PLAN"] : [];
    for (const { code, message } of error.problems) {
      const hint = code === "NO_PLAN" ? ` For example: --horizon ${HORIZON_EXAMPLE}` : "";
      if (!secondary.includes(code)) faults.push(coded({ code, message: message + hint }));
    }
  }
  throw new CliFailure(faults.join("\n"));
}
