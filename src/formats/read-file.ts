import { LIMITS } from "../domain/limits.ts";
import { type Checked, quote } from "../domain/problems.ts";
import type { Submission } from "../domain/submission.ts";
import type { Work } from "../domain/work.ts";
import { readApt } from "./apt/read.ts";
import { stated } from "./common-fields.ts";
import { decode } from "./decode.ts";
import { Findings } from "./findings.ts";
import { likelyHorizon } from "./likely-horizon.ts";
import { readPlanFile } from "./plan-file/read.ts";
import { isListing, readListing } from "./programs/listing.ts";
import { isTextProposal, readTextProposal } from "./programs/text-proposal.ts";
import type { Reading, ReadOptions, Source } from "./reading.ts";
import { readStatusReport } from "./status-report.ts";
import { findHeader, isWhole } from "./tables/header.ts";
import { readTable } from "./tables/read.ts";
import { parseXml } from "./xml.ts";

export interface InputFile {
  readonly name: string;
  readonly content: Uint8Array | string;
}

function* readXml(source: Source): Work<Reading | undefined> {
  const root = yield* parseXml(source);
  if (!root) return undefined;
  if (root.name === "HSTProposal") return yield* readApt(root, source);
  if (root.name === "visitStatusReport") return yield* readStatusReport(root, source);
  const message = `The XML's root is ${quote(root.name)}, where an APT file has "HSTProposal" and a visit status report has "visitStatusReport".`;
  return source.findings.error(source.name, message);
}

function* readAnyFormat(source: Source): Work<Reading | undefined> {
  const { name, text, findings } = source;
  if (/^\s*<[?!a-z]/i.test(text)) return yield* readXml(source);
  if (/^\s*(?:\{|\[\s*(?:[{["\]]|$)|\/[/*])/.test(text)) return yield* readPlanFile(source);
  const header = findHeader(text);
  if (header && isWhole(header)) return yield* readTable(header, source);
  // These two are laid out with spaces, which a copy from a web page makes no-break spaces.
  const spaced = { ...source, text: text.replace(/[\u00A0\u202F]/g, " ") };
  if (isListing(spaced.text)) return yield* readListing(spaced);
  if (isTextProposal(spaced.text)) return yield* readTextProposal(spaced);
  if (header) return yield* readTable(header, source);
  const message =
    'The format is not known. Longrange reads plan files (JSON), APT files, formatted listings, text proposals, visit status reports, and tables whose header has "visit" with "orbits" or "start".';
  return findings.error(name, message);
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
