// A command that comes again with its idempotency key gets its first answer.
import { LRUCache } from "lru-cache";
import type { Commit } from "../../domain/commit.ts";
import { quote } from "../../domain/problems.ts";
import type { History } from "../../projections/history.ts";
import { refuse } from "../shared/command.ts";
import { type Outcome, recorded, refused, unchanged } from "./outcome.ts";

type Idempotency = NonNullable<Commit["idempotency"]>;

const IDLE_KEYS_KEPT = 10_000;

export class Repeats {
  private readonly history: History;
  /** Keys whose command changed nothing, and so left nothing in the log. They last until a restart. */
  private readonly idle = new LRUCache<string, { digest: string; revision: number }>({
    maxSize: IDLE_KEYS_KEPT,
    sizeCalculation: () => 1,
  });

  constructor(history: History) {
    this.history = history;
  }

  /** The first answer to a key that has been used, or a refusal if it comes with other input. */
  answerTo({ key, digest }: Idempotency): Outcome | undefined {
    const { history } = this;
    const commit = history.commitWithKey(key);
    const first = commit
      ? { ...commit.idempotency, revision: commit.revision }
      : this.idle.get(key);
    if (!first) return undefined;
    if (first.digest === digest)
      return commit ? recorded(history, commit) : unchanged(history.at(first.revision));
    const message = `The key ${quote(key)} was used at revision ${first.revision}, with other input.`;
    return refused(history.present, refuse("IDEMPOTENCY_KEY_REUSED", message, "idempotencyKey"));
  }

  rememberIdle({ key, digest }: Idempotency): void {
    this.idle.set(key, { digest, revision: this.history.revision });
  }
}
