import type { IZipEntry } from "adm-zip";
import { LIMITS } from "../../../domain/limits.ts";
import { quote } from "../../../domain/problems.ts";
import type { Findings } from "../findings.ts";
import { admZip } from "../libraries.ts";

const MOST_MEMBERS = 2000;
const LONGEST_PATH = 1000;
const DEEPEST_PATH = 16;
/** What macOS and Windows put into an archive beside the files that were chosen. */
const CLUTTER = /^__MACOSX\/|(?:^|\/)(?:\.DS_Store|Thumbs\.db|\._[^/]*)$/;
const DAMAGED = "The zip archive is damaged or cut off.";

export const isZip = (content: Uint8Array | string): content is Uint8Array =>
  typeof content !== "string" &&
  ["PK\x03\x04", "PK\x05\x06"].includes(String.fromCharCode(...content.subarray(0, 4)));

export interface Archive {
  /** The paths of its files. */
  readonly members: readonly string[];
  /** Undefined once an error is noted. All that is unpacked counts toward one limit. */
  unpack(member: string): Uint8Array | undefined;
}

/** The library makes an entry for each folder of a path, so a path's depth is a cost. */
function decodePath(bytes: Uint8Array): string {
  const path = new TextDecoder().decode(bytes);
  if (path.length > LONGEST_PATH || path.split("/").length > DEEPEST_PATH) throw new RangeError();
  return path;
}

function entriesOf(name: string, content: Uint8Array, findings: Findings): IZipEntry[] | undefined {
  const Zip = admZip();
  const decoder = { decode: decodePath, encode: (path: string) => Buffer.from(path) };
  try {
    const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
    const zip = new Zip(bytes, { noSort: true, decoder });
    if (zip.getEntryCount() <= MOST_MEMBERS) return zip.getEntries();
  } catch {
    return findings.error(name, DAMAGED);
  }
  return findings.error(name, `The zip archive has over ${MOST_MEMBERS} files.`, "LIMIT_EXCEEDED");
}

/** Lists an archive without unpacking it. Nothing is ever written to disk. */
export function openZip(
  name: string,
  content: Uint8Array,
  findings: Findings,
): Archive | undefined {
  const entries = entriesOf(name, content, findings);
  if (!entries) return undefined;
  const files = new Map(
    entries
      .filter(({ isDirectory, entryName }) => !isDirectory && !CLUTTER.test(entryName))
      .map((entry) => [entry.entryName, entry]),
  );
  let room: number = LIMITS.fileBytes;

  function unpack(member: string): Uint8Array | undefined {
    const entry = files.get(member);
    if (!entry) return findings.error(name, `The zip archive has no file ${quote(member)}.`);
    const { encrypted, size, compressedSize } = entry.header;
    if (encrypted)
      return findings.error(name, "The zip archive needs a password. Unpack it first.");
    // The library stops at the stated size and checks the sum, so a false size counts as damage.
    room -= Math.max(size, compressedSize);
    if (room < 0) {
      const message = `The zip archive unpacks to more than ${LIMITS.fileBytes / 2 ** 20} MB.`;
      return findings.error(name, message, "LIMIT_EXCEEDED");
    }
    try {
      const bytes = entry.getData();
      return bytes.length === size ? bytes : findings.error(name, DAMAGED);
    } catch {
      return findings.error(name, DAMAGED);
    }
  }

  return { members: [...files.keys()], unpack };
}
