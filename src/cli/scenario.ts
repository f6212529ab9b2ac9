import { Command, Option } from "commander";
import { quote } from "../domain/problems.ts";
import { type Format, formatOption } from "./input/format-option.ts";
import { wholeNumber } from "./input/whole-number.ts";
import { print, printTable } from "./output/terminal.ts";
import { AS_OF_FORMS, type AsOf, parseAsOf } from "./remote/as-of.ts";
import { Client, type RemoteFlags, urlOption } from "./remote/client.ts";
import { type CommandFlags, mutate, send, withEnvelopeOptions } from "./remote/send.ts";

interface Listed {
  readonly name: string;
  readonly commands: number;
  readonly baseRevision: number;
  readonly revisionsBehind: number;
  readonly createdBy: string;
  readonly appliedIn: { readonly revision: number } | null;
}

const COLUMNS = ["name", "commands", "baseRevision", "revisionsBehind", "createdBy", "appliedIn"];
const LIST = `{ scenarios {
  name commands: commandCount baseRevision revisionsBehind createdBy appliedIn { revision } } }`;

const listCommand = (): Command =>
  new Command("list")
    .description("list the scenarios, and how far the plan has moved on from each")
    .addOption(formatOption("table", "csv", "json"))
    .addOption(urlOption())
    .action(async (flags: RemoteFlags & { format: Format }) => {
      const { scenarios } = await new Client(flags).request<{ scenarios: Listed[] }>(LIST);
      if (scenarios.length === 0 && flags.format === "table")
        return print(['There are no scenarios. Start one with "longrange scenario create NAME".']);
      const rows = scenarios.map((each) => ({
        ...each,
        appliedIn: each.appliedIn?.revision ?? null,
      }));
      await printTable(COLUMNS, rows, flags.format);
    });

const onOne = (verb: string, description: string): Command =>
  withEnvelopeOptions(new Command(verb).description(description).argument("<name>", "its name"));

const tell = (name: string, { dryRun }: CommandFlags, done: string): void =>
  print([
    `${dryRun ? "Dry run: the" : "The"} scenario ${quote(name)} ${dryRun ? "would be" : "was"} ${done}.`,
  ]);

const createCommand = (): Command =>
  onOne("create", "start a scenario; then give other commands --scenario NAME")
    .addOption(new Option("--from <plan>", `where it starts: ${AS_OF_FORMS}`).argParser(parseAsOf))
    .action(async (name: string, flags: CommandFlags & { from?: AsOf }) => {
      const { revision } = await mutate("createScenario", { name, from: flags.from }, flags);
      tell(name, flags, `created at revision ${revision}`);
    });

const updateCommand = (): Command =>
  onOne("update", "decide a scenario's commands again on the present plan")
    .option("--drop-refused", "leave out the commands that are now refused")
    .action(async (name: string, flags: CommandFlags & { dropRefused?: boolean }) => {
      const { dropRefused } = flags;
      const { changed } = await mutate("updateScenario", { name, dropRefused }, flags);
      if (changed) tell(name, flags, "brought up to date");
      else print([`The scenario ${quote(name)} is up to date.`]);
    });

const applyCommand = (): Command =>
  onOne("apply", "make a scenario one revision of the plan")
    .option(
      "--reviewed <revision>",
      "refuse unless the scenario is still at this revision",
      wholeNumber(0, 2 ** 31 - 1),
    )
    .action((name: string, flags: CommandFlags & { reviewed?: number }) =>
      send("applyScenario", { name, expectedScenarioRevision: flags.reviewed }, flags),
    );

const discardCommand = (): Command =>
  onOne("discard", "remove a scenario").action(async (name: string, flags: CommandFlags) => {
    await mutate("discardScenario", { name }, flags);
    tell(name, flags, "discarded");
  });

export const scenarioCommand = (): Command =>
  new Command("scenario")
    .description("try commands beside a running service's plan, and apply them together")
    .addCommand(listCommand(), { isDefault: true })
    .addCommand(createCommand())
    .addCommand(updateCommand())
    .addCommand(applyCommand())
    .addCommand(discardCommand());
