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
  const copy = await fill(await open(path), [
    first,
    { ...second, payload: edit(second.payload) },
    third,
  ]);
  await copy.close();
  return path;
}
