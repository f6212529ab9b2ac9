// What `plan` and `explain` share: files and options on their way to the library.

import { type Command, InvalidArgumentError } from "commander";
import { finish } from "../../domain/work.ts";
import type { InputFile, PlanOptions } from "../../index.ts";
import { CliFailure } from "../output/failure.ts";
import { coded } from "../output/terminal.ts";
import { loadFiles, spikeWindowsOption, tryLoading } from "./input-files.ts";

export interface OfflineFlags {
  readonly horizon?: PlanOptions["horizon"];
  readonly useSpikeWindows?: boolean;
  readonly starTrackers?: boolean;
  readonly tle?: string;
}

type Library = typeof import("../../index.ts");

const HORIZON_EXAMPLE = "2027-01-01..2027-12-31";

function parseHorizon(text: string): PlanOptions["horizon"] {
  const days = text.split("..");
  if (days.length === 2) return { firstDay: days[0], lastDay: days[1] };
  throw new InvalidArgumentError(`Give the first and last day, as in ${HORIZON_EXAMPLE}.`);
}

export const withOfflineOptions = (command: Command): Command =>
  command
    .option("--horizon <first..last>", "the days to plan, in place of the files'", parseHorizon)
    .addOption(spikeWindowsOption())
    .option("--no-star-trackers", "switch the star-tracker rule off")
    .option("--tle <file>", "add the two-line element sets in a file to the observatory's");

/** The file must hold TLEs, where one among the arguments may be of any format. */
async function loadTles(path: string): Promise<InputFile> {
  const [file] = await loadFiles([path]);
  const { readTles } = await import("../../formats/read-file.ts");
  const read = finish(readTles(file));
  if (read.ok) return file;
  throw new CliFailure(read.errors.map(({ message }) => message).join("\n"));
}

/** Runs a library call on the files. Unreadable files and errors in the others are reported together. */
export async function runOffline<Result>(
  paths: readonly string[],
  { horizon, useSpikeWindows, starTrackers, tle }: OfflineFlags,
  call: (library: Library, files: readonly InputFile[], options: PlanOptions) => Promise<Result>,
): Promise<Result> {
  const { files, faults } = await tryLoading(paths);
  const tles = tle === undefined ? [] : [await loadTles(tle)];
  const library = await import("../../index.ts");
  try {
    if (files.length > 0) {
      const result = await call(library, [...files, ...tles], {
        horizon,
        useSpikeWindows,
        starTrackers,
      });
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
