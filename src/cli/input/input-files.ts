import { createReadStream } from "node:fs";
import { Option } from "commander";
import { LIMITS } from "../../domain/limits.ts";
import { printable } from "../../formats/shared/printable.ts";
import { CliFailure } from "../output/failure.ts";

export interface LoadedFile {
  readonly name: string;
  readonly content: Buffer;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file.",
  ENOTDIR: "There is no such file.",
  EISDIR: "This is a folder. Name the files in it.",
  EACCES: "You do not have permission to read the file.",
  EFBIG: `The file is larger than ${LIMITS.fileBytes / 2 ** 20} MB.`,
};

/** A stream, so that a pipe or a device with no end is cut short too. */
async function load(path: string): Promise<LoadedFile> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes > LIMITS.fileBytes) throw Object.assign(new Error(), { code: "EFBIG" });
  }
  return { name: path === "-" ? "stdin" : path, content: Buffer.concat(chunks) };
}

/** The files that could be read, and a line for each that could not. `-` is standard input. */
export async function tryLoading(
  paths: readonly string[],
): Promise<{ files: LoadedFile[]; faults: string[] }> {
  const files: LoadedFile[] = [];
  const faults: string[] = [];
  for (const path of paths) {
    try {
      files.push(await load(path));
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      faults.push(printable(`${path}: ${CAUSES[code] ?? `The file cannot be read (${code}).`}`));
    }
  }
  return { files, faults };
}

export async function loadFiles(paths: readonly string[]): Promise<LoadedFile[]> {
  const { files, faults } = await tryLoading(paths);
  if (faults.length > 0) throw new CliFailure(faults.join("\n"));
  return files;
}

export const spikeWindowsOption = (): Option =>
  new Option(
    "--use-spike-windows",
    "use the windows and rolls that SPIKE or the Visit Planner stored in an APT file",
  );
