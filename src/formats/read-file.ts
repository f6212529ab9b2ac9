import { LIMITS } from "../domain/limits.ts";
import { type Checked, quote, reject } from "../domain/problems.ts";
import { refusalNotes, type Submission } from "../domain/submission.ts";
import { sayList } from "../domain/words.ts";
import type { Work } from "../domain/work.ts";
import { readApt } from "./apt/read.ts";
import { readPlanFile } from "./plan-file/read.ts";
import { isListing, readListing } from "./programs/listing.ts";
import { isTextProposal, readTextProposal } from "./programs/text-proposal.ts";
import { Findings } from "./shared/findings.ts";
import { likelyHorizon } from "./shared/likely-horizon.ts";
import type { Reading, ReadOptions, Source } from "./shared/reading.ts";
import { decode } from "./shared/syntax/decode.ts";
import { type Element, parseXml } from "./shared/syntax/xml.ts";
import { type Archive, isZip, openZip } from "./shared/syntax/zip.ts";
import { stated } from "./shared/values/common-fields.ts";
import { readStatusReport } from "./status-report/read.ts";
import { ecsvTable, isEcsv } from "./tables/layouts/ecsv.ts";
import { findTextTable } from "./tables/layouts/text.ts";
import { isWorkbook, workbookTables } from "./tables/layouts/workbook.ts";
import { readTables } from "./tables/read.ts";
import { isTleFile, readTleFile } from "./tle/read.ts";
import { readWebbProgram } from "./webb/read.ts";

export interface InputFile {
  readonly name: string;
  readonly content: Uint8Array | string;
}

type TextReader = (source: Source) => Work<Reading | undefined>;
type XmlReader = (root: Element, source: Source) => Work<Reading | undefined>;

/** Each kind of XML file, by the name of its root element. */
const XML_READERS = new Map<string, { what: string; read: XmlReader }>([
  ["HSTProposal", { what: "an APT file", read: readApt }],
  ["JwstProposal", { what: "a Webb program", read: readWebbProgram }],
  ["visitStatusReport", { what: "a visit status report", read: readStatusReport }],
]);

function* readXml(source: Source): Work<Reading | undefined> {
  const root = yield* parseXml(source);
  if (!root) return undefined;
  const reader = XML_READERS.get(root.name);
  if (reader) return yield* reader.read(root, source);
  if (root.name === "VOTABLE") {
    return source.findings.error(
      source.name,
      "This is a VOTable. Save it as ECSV, which keeps the units.",
    );
  }
  const known = [...XML_READERS].map(([name, { what }]) => `${what} has ${quote(name)}`);
  const message = `The XML's root is ${quote(root.name)}, where ${sayList(known)}.`;
  return source.findings.error(source.name, message);
}

function* readAnyFormat(source: Source): Work<Reading | undefined> {
  const { name, text, findings } = source;
  if (/^\s*<(?!Q?Table length)[?!a-z]/i.test(text)) return yield* readXml(source);
  if (/^\s*(?:\{|\[\s*(?:[{["\]]|$)|\/[/*])/.test(text)) return yield* readPlanFile(source);
  if (isEcsv(text)) {
    const described = ecsvTable(source);
    return described && (yield* readTables([described], source));
  }
  if (isTleFile(text)) return yield* readTleFile(source);
  const table = findTextTable(source);
  if (table?.isCertain) return yield* readTables([table], source);
  // These two are laid out with spaces, which a copy from a web page makes no-break spaces.
  const spaced = { ...source, text: text.replace(/[\u00A0\u202F]/g, " ") };
  if (isListing(spaced.text)) return yield* readListing(spaced);
  if (isTextProposal(spaced.text)) return yield* readTextProposal(spaced);
  if (table) return yield* readTables([table], source);
  const message =
    'The format is not known. Longrange reads plan files (JSON), APT files of Hubble and Webb, formatted listings, text proposals, visit status reports, TLEs, and tables whose header has "visit".';
  return findings.error(name, message);
}

/** The file that an archive is there to carry: its only one, or as in an `.aptx` its only XML. */
function mainMember(name: string, archive: Archive, findings: Findings): Uint8Array | undefined {
  const { members } = archive;
  if (members.includes("content.xml") && members.includes("mimetype")) {
    return findings.error(name, "This is an OpenDocument file. Save it as .xlsx or CSV.");
  }
  const candidates = members.length > 1 ? members.filter((path) => /\.xml$/i.test(path)) : members;
  if (candidates.length === 1) return archive.unpack(candidates[0]);
  const message =
    members.length === 0
      ? "The zip archive is empty."
      : `The zip archive holds ${sayList(members.map(quote))}. Unpack it, and give the files to read.`;
  return findings.error(name, message);
}

function* readContent(
  { name, content }: InputFile,
  options: ReadOptions,
  findings: Findings,
  readText: TextReader,
): Work<Reading | undefined> {
  if (Buffer.byteLength(content) > LIMITS.fileBytes) {
    const message = `The file is larger than ${LIMITS.fileBytes / 2 ** 20} MB.`;
    return findings.error(name, message, "LIMIT_EXCEEDED");
  }
  let unpacked: InputFile["content"] | undefined = content;
  if (isZip(content)) {
    const archive = openZip(name, content, findings);
    if (archive && isWorkbook(archive) && readText === readAnyFormat) {
      const tables = yield* workbookTables(name, archive, findings);
      return tables && (yield* readTables(tables, { name, findings }));
    }
    unpacked = archive && mainMember(name, archive, findings);
    yield;
  }
  const text = unpacked === undefined ? undefined : decode(name, unpacked, findings);
  if (text === undefined) return undefined;
  if (!/\S/.test(text)) return findings.error(name, "The file is empty.");
  yield;
  return yield* readText({ name, text, options, findings });
}

/**
 * Reads a file of any known format, which is told from its content. Bad input never throws.
 * `findings` keeps the warnings even of a file that is refused.
 */
export function* readSubmission(
  file: InputFile,
  options: ReadOptions = {},
  findings = new Findings(),
  readText: TextReader = readAnyFormat,
): Work<Checked<Submission>> {
  const reading = yield* readContent(file, options, findings, readText);
  if (!reading || findings.errorCount > 0) {
    return reject(...findings.errorsOf(file.name), ...refusalNotes(reading ?? {}));
  }
  const { span, settings = {}, proposals = [], reports = [], ...rest } = reading;
  const found = { ...rest, settings, proposals, reports };
  const likely = settings.horizon ? undefined : likelyHorizon(found, span);
  const { warnings } = findings;
  return findings.verdict(file.name, stated({ ...found, likelyHorizon: likely, warnings }));
}

/** Reads a file that must hold two-line element sets. */
export const readTles = (file: InputFile): Work<Checked<Submission>> =>
  readSubmission(file, {}, new Findings(), readTleFile);
