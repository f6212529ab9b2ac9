/** Disjoint sets of the numbers from 0 up to a size. */
export class Partition {
  private readonly parent: number[];

  constructor(size: number) {
    this.parent = Array.from({ length: size }, (_, index) => index);
  }

  /** The least member of an item's set. */
  root(item: number): number {
    let at = item;
    while (this.parent[at] !== at) {
      this.parent[at] = this.parent[this.parent[at]];
      at = this.parent[at];
    }
    return at;
  }

  /** Joins two sets, and says whether they were apart. */
  join(a: number, b: number): boolean {
    const [rootA, rootB] = [this.root(a), this.root(b)];
    this.parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    return rootA !== rootB;
  }

  groups(): number[][] {
    const groups: number[][] = this.parent.map(() => []);
    for (let item = 0; item < groups.length; item++) groups[this.root(item)].push(item);
    return groups.filter((group) => group.length > 0);
  }
}
