// Ways to make each kind of database forget its newest records.
import { DatabaseSync } from "@photostructure/sqlite";
import type { LogName } from "../../src/store/event-store.ts";
import { TABLES } from "../../src/store/log.ts";
import { parseServerUrl } from "../../src/store/server-url.ts";
import type { StandIn } from "../support/eventstoredb/stand-in.ts";
import { runSql } from "../support/postgres.ts";
import type { RollBack } from "./fork-contract.ts";

const forget = (revision: number, log: LogName): string => `BEGIN;
  UPDATE ${TABLES[log].head} SET revision = ${revision} WHERE revision > ${revision};
  DELETE FROM ${TABLES[log].records} WHERE revision > ${revision};
  COMMIT`;

export const rollBackSqlite: RollBack = (path, revision, log) => {
  const db = new DatabaseSync(path);
  db.exec(forget(revision, log));
  db.close();
};

export const rollBackPostgres: RollBack = (url, revision, log) =>
  runSql(
    url,
    `SET search_path = "${parseServerUrl(url, "schema").name}"; ${forget(revision, log)}`,
  );

/** The server's whole log goes back, so the facts that came later go too. */
export const rollBackStandIn =
  (standIn: () => StandIn): RollBack =>
  (url, revision, log) => {
    const name = parseServerUrl(url, "stream").name + (log === "plan" ? "" : ".scenarios");
    const events = standIn().log;
    const first = events.all.findIndex((each) => each.stream === name && each.number === revision);
    if (first >= 0) events.rollBackTo(first);
  };
