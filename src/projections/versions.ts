import { countWhile } from "../domain/count-while.ts";

interface Version<Value> {
  readonly revision: number;
  readonly value: Value;
}

/** Every value that each key has had. Reading the past is a search, and never a replay. */
export class Versions<Value> {
  private readonly byKey = new Map<string, Version<Value>[]>();
  private readonly keys: string[] = [];

  /** Revisions must come in order. */
  set(key: string, revision: number, value: Value): void {
    const versions = this.byKey.get(key);
    if (versions) versions.push({ revision, value });
    else {
      this.byKey.set(key, [{ revision, value }]);
      this.keys.push(key);
    }
  }

  at(key: string, revision: number): Version<Value> | undefined {
    const versions = this.byKey.get(key);
    if (!versions) return undefined;
    const latest = versions[versions.length - 1];
    if (latest.revision <= revision) return latest;
    return versions[countWhile(versions, (version) => version.revision <= revision) - 1];
  }

  /** The keys that had a value at a revision, in the order in which they got one. */
  keysAt(revision: number): string[] {
    return this.keys.slice(
      0,
      countWhile(this.keys, (key) => this.at(key, revision) !== undefined),
    );
  }
}
