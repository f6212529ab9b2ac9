// Two-line element sets, as a catalogue serves them: one or many, with or without names.
import { catalogNumberOfTle, elementSetOfTle } from "../../domain/sky/tle.ts";
import type { SubmittedTle } from "../../domain/submission.ts";
import type { Work } from "../../domain/work.ts";
import { atLine, type Line, linesOf, type Reading, type Source } from "../shared/reading.ts";

/** A line with no digits in these places is taken for a satellite's name. */
const ELEMENT_LINE = /^[12] +[A-Z]?\d+(?:[A-Z] | +\d+\.|$)/;

export const isTleFile = (text: string): boolean =>
  /^(?:\s*\S.*\n)?\s*1 +[A-Z]?\d+[A-Z] .*\d{5}\.\d{4}/.test(text.slice(0, 1000));

export function* readTleFile(source: Source): Work<Reading | undefined> {
  const { name, text, findings } = source;
  const tles: SubmittedTle[] = [];
  const unpaired = ({ text, number }: Line): undefined =>
    findings.error(
      atLine(source, number),
      `This is line ${text[0]} of a TLE, but line ${text[0] === "1" ? "2 does not follow" : "1 does not come before"} it.`,
    );

  let first: Line | undefined;
  for (const written of linesOf(text)) {
    const line = { ...written, text: written.text.replaceAll("\u00A0", " ").trim() };
    if (line.text === "") continue;
    const kind = ELEMENT_LINE.test(line.text) || line.text.length > 60 ? line.text[0] : "name";
    if (first && kind === "2") {
      tles.push({
        place: atLine(source, first.number),
        catalogNumber: catalogNumberOfTle(first.text),
        elementSet: elementSetOfTle(first.text, line.text),
      });
    } else if (first || kind === "2") unpaired(first ?? line);
    first = kind === "1" ? line : undefined;
    yield;
  }
  if (first) unpaired(first);
  if (tles.length > 0 || findings.errorCount > 0) return { tles };
  return findings.error(name, 'The file has no TLE, whose lines begin with "1 " and "2 ".');
}
