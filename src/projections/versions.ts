import { countWhile } from "../domain/count-while.ts";

interface Version<Value> {
  readonly revision: number;
  readonly value: Value;
}

/** Every value that each key has had. Reading the past is a search, and never a replay. */
export class Versions<Value> {
  private readonly byKey = new Map<string, Version<Value>[]>();
  private readonly keys: string[] = [];
  /** What holds where these say nothing: other versions, as they stood at one revision. */
  private readonly under: { versions: Versions<Value>; revision: number } | undefined;

  constructor(versions?: Versions<Value>, revision = 0) {
    this.under = versions && { versions, revision };
  }

  /** Revisions must come in order. */
  set(key: string, revision: number, value: Value): void {
    const versions = this.byKey.get(key);
    if (versions) versions.push({ revision, value });
    else {
      if (!this.atUnder(key, revision)) this.keys.push(key);
      this.byKey.set(key, [{ revision, value }]);
    }
  }

  at(key: string, revision: number): Version<Value> | undefined {
    const versions = this.byKey.get(key);
    const latest = versions?.[versions.length - 1];
    if (latest && latest.revision <= revision) return latest;
    if (!versions || revision < versions[0].revision) return this.atUnder(key, revision);
    return versions[countWhile(versions, (version) => version.revision <= revision) - 1];
  }

  /** The keys that had a value at a revision, in the order in which they got one. */
  keysAt(revision: number): string[] {
    const { keys, under } = this;
    const own = keys.slice(
      0,
      countWhile(keys, (key) => this.at(key, revision) !== undefined),
    );
    return under ? under.versions.keysAt(Math.min(revision, under.revision)).concat(own) : own;
  }

  private atUnder(key: string, revision: number): Version<Value> | undefined {
    return this.under?.versions.at(key, Math.min(revision, this.under.revision));
  }
}
