import { Option } from "commander";

export type Format = "table" | "csv" | "json";

/** The first is the default. */
export const formatOption = (...formats: string[]): Option =>
  new Option("--format <format>", "how to write the result").choices(formats).default(formats[0]);
