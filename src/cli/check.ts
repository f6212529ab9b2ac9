import { Command } from "commander";
import { sayCount } from "../domain/words.ts";
import { type Format, formatOption } from "./input/format-option.ts";
import { spikeWindowsOption, tryLoading } from "./input/input-files.ts";
import { CliFailure } from "./output/failure.ts";
import { coded, print, printJson, printTable, remark, warn } from "./output/terminal.ts";
import type { Row } from "./output/windows.ts";

interface Flags {
  readonly format: Exclude<Format, "csv">;
  readonly useSpikeWindows?: boolean;
}

/** Without the columns that are empty in every row. */
async function printRows(rows: readonly Row[]): Promise<void> {
  if (rows.length === 0) return;
  const columns = Object.keys(rows[0]).filter((key) => rows.some((row) => row[key] !== null));
  await printTable(columns, rows, "table");
}

async function check(paths: readonly string[], { format, useSpikeWindows }: Flags): Promise<void> {
  const { files, faults } = await tryLoading(paths);
  const { checkFile, summaryOf } = await import("./output/checked-file.ts");
  const checked = files.map((file) => checkFile(file, { useSpikeWindows }));
  if (format === "json") printJson(checked);
  for (const file of format === "table" ? checked : []) {
    print([...(file === checked[0] ? [] : [""]), summaryOf(file)]);
    await printRows(file.visits);
    await printRows(file.reports);
    warn(file.warnings);
    remark(file.errors.map((error) => `error: ${coded(error)}`));
  }
  const refused = faults.length + checked.filter(({ errors }) => errors.length > 0).length;
  if (refused === 0) return;
  throw new CliFailure([...faults, `${sayCount(refused, "file")} could not be read.`].join("\n"));
}

export const checkCommand = (): Command =>
  new Command("check")
    .description("show what is read from files, and every warning, without planning")
    .argument("<file...>", "files of any known format; - is standard input")
    .addOption(formatOption("table", "json"))
    .addOption(spikeWindowsOption())
    .action(check);
