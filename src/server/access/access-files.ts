// Files of tokens and keys are read again while the server runs. They are polled, since a watch
// misses a file that is replaced through a link, as mounted secrets are.
import { readFile, stat } from "node:fs/promises";
import type { Log } from "../log.ts";
import type { JwtKey } from "./jwt.ts";
import type { StaticToken } from "./static-tokens.ts";

export interface Credentials {
  readonly tokens?: readonly StaticToken[];
  readonly key?: JwtKey;
}

export interface AccessFile {
  /** The flag or variable that names it. */
  readonly from: string;
  readonly path: string;
  /** What it held at the start. */
  readonly text: string;
  /** What a text gives, or a sentence that says what is wrong with it. */
  read(text: string): Credentials | string;
}

/** The text, or what keeps it from being read. A pipe has nothing new, and reading it could block. */
async function contentOf({ path, text }: AccessFile): Promise<{ text?: string; fault?: string }> {
  try {
    return { text: (await stat(path)).isFile() ? await readFile(path, "utf8") : text };
  } catch (error) {
    return { fault: `The file cannot be read: ${(error as NodeJS.ErrnoException).code}.` };
  }
}

/**
 * Call the function that it returns often. A change counts once it has been seen twice, as the file
 * may be half written. One that is wrong is logged, and leaves things as they were.
 */
export function accessFilePoller(
  file: AccessFile,
  replace: (credentials: Credentials) => void,
  log: Log,
): () => Promise<void> {
  let settled = JSON.stringify({ text: file.text });
  let lastSeen = settled;
  return async () => {
    const { text = "", fault } = await contentOf(file);
    const seen = JSON.stringify(fault ? { fault } : { text });
    const isNews = seen === lastSeen && seen !== settled;
    lastSeen = seen;
    if (!isNews) return;
    settled = seen;
    const read = fault ?? file.read(text);
    if (typeof read === "string")
      return log.error({ setting: file.from, cause: read }, "Not reloaded");
    replace(read);
    log.info({ setting: file.from }, "Reloaded");
  };
}
