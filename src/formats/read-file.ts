import { LIMITS } from "../domain/limits.ts";
import type { Checked } from "../domain/problems.ts";
import type { Submission } from "../domain/submission.ts";
import type { Work } from "../domain/work.ts";
import { stated } from "./common-fields.ts";
import { decode } from "./decode.ts";
import { Findings } from "./findings.ts";
import { likelyHorizon } from "./likely-horizon.ts";
import { readPlanFile } from "./plan-file/read.ts";
import type { Reading, ReadOptions, Source } from "./reading.ts";

export interface InputFile {
  readonly name: string;
  readonly content: Uint8Array | string;
}

function* readAnyFormat(source: Source): Work<Reading | undefined> {
  return yield* readPlanFile(source);
}

function sourceOf(file: InputFile, options: ReadOptions, findings: Findings): Source | undefined {
  const { name, content } = file;
  if (Buffer.byteLength(content) > LIMITS.fileBytes) {
    const message = `The file is larger than ${LIMITS.fileBytes / 2 ** 20} MB.`;
    return findings.error(name, message, "LIMIT_EXCEEDED");
  }
  const text = decode(name, content, findings);
  if (text === undefined) return undefined;
  if (!/\S/.test(text)) return findings.error(name, "The file is empty.");
  return { name, text, options, findings };
}

/** Reads a file of any known format, which is told from its content. Bad input never throws. */
export function* readSubmission(
  file: InputFile,
  options: ReadOptions = {},
): Work<Checked<Submission>> {
  const findings = new Findings();
  const source = sourceOf(file, options, findings);
  yield;
  const reading = source && (yield* readAnyFormat(source));
  if (!reading || findings.errorCount > 0)
    return findings.verdict<Submission>(file.name, undefined);
  const { span, settings = {}, proposals = [], reports = [], ...rest } = reading;
  const found = { ...rest, settings, proposals, reports };
  const likely = settings.horizon ? undefined : likelyHorizon(found, span);
  const { warnings } = findings;
  return findings.verdict(file.name, stated({ ...found, likelyHorizon: likely, warnings }));
}
