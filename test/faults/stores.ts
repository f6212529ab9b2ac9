import { checksumOf } from "../../src/store/checksum.ts";
import { fill, open, readAll, temporaryFile } from "../store/support.ts";
import { startService } from "../support/harness.ts";
import { LINKED_PAIR } from "../support/server.ts";

/** The path of a store of three revisions, the second rewritten by `edit` with a sound checksum. */
export async function storeFrom(edit = (payload: string) => payload): Promise<string> {
  const { load, send, store } = await startService();
  await load(LINKED_PAIR);
  await send("addConstraint", { visit: "1/01", requirement: "AFTER 01-NOV-2027" });
  await send("publishLrp");
  const [first, second, third] = await readAll(store);
  const path = temporaryFile();
  const edited = { ...second, payload: edit(second.payload) };
  const relinked = third.payload.replace(checksumOf(second), checksumOf(edited));
  const copy = await fill(await open(path), [first, edited, { ...third, payload: relinked }]);
  await copy.close();
  return path;
}

/** The whole lines that a server has logged so far. */
export const logOf = ({ output }: { output: { stderr: string } }) =>
  output.stderr
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
