import type { Submission } from "../../domain/submission.ts";
import type { DayRange } from "../../domain/time.ts";
import type { Findings } from "./findings.ts";

export interface ReadOptions {
  /** Takes the windows and daily rolls that an APT file stores, in place of the sky model. */
  readonly useSpikeWindows?: boolean;
}

/** A decoded file, as every reader gets it. */
export interface Source {
  readonly name: string;
  readonly text: string;
  readonly options: ReadOptions;
  readonly findings: Findings;
}

/** What a reader found. It counts only if no error was noted. */
export interface Reading extends Partial<Omit<Submission, "warnings" | "likelyHorizon">> {
  /** Days that the file is about, though no requirement or report gives them. */
  readonly span?: DayRange;
}

/** A place in a text file. Lines count from 1. */
export const atLine = ({ name }: Source, line: number): string => `${name}, line ${line}`;

export interface Line {
  readonly text: string;
  readonly number: number;
  /** Where it ends in the whole text. */
  readonly end: number;
}

/** One line at a time, so that a large file is never held twice. */
export function* linesOf(text: string): Generator<Line> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    yield { text: text.slice(start, end), number, end };
    start = end + 1;
  }
}

export const VISITS_BETWEEN_PAUSES = 50;
export const LINES_BETWEEN_PAUSES = 500;
