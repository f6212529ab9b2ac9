/** Dinic's algorithm. Pipe `p` and pipe `p ^ 1` are each other's way back. */
export class MaxFlow {
  private readonly pipesFrom: number[][];
  private readonly target: number[] = [];
  private readonly room: number[] = [];
  private readonly level: Int32Array;
  private readonly nextPipe: Int32Array;

  constructor(nodes: number) {
    this.pipesFrom = Array.from({ length: nodes }, () => []);
    this.level = new Int32Array(nodes);
    this.nextPipe = new Int32Array(nodes);
  }

  connect(from: number, to: number, capacity: number): void {
    this.pipesFrom[from].push(this.target.length);
    this.pipesFrom[to].push(this.target.length + 1);
    this.target.push(to, from);
    this.room.push(capacity, 0);
  }

  /** Sends as much as will go, and returns how much that was. */
  fill(source: number, sink: number): number {
    let total = 0;
    while (this.findLevels(source)[sink] >= 0) {
      this.nextPipe.fill(0);
      total += this.send(source, sink, Infinity);
    }
    return total;
  }

  /** After `fill`: whether a node is on the source's side of the minimum cut. */
  isUpstream(node: number): boolean {
    return this.level[node] >= 0;
  }

  private findLevels(source: number): Int32Array {
    const { level, target, room } = this;
    level.fill(-1);
    level[source] = 0;
    const queue = [source];
    for (const node of queue) {
      for (const pipe of this.pipesFrom[node]) {
        if (room[pipe] === 0 || level[target[pipe]] >= 0) continue;
        level[target[pipe]] = level[node] + 1;
        queue.push(target[pipe]);
      }
    }
    return level;
  }

  private send(node: number, sink: number, most: number): number {
    if (node === sink) return most;
    const { level, target, room, nextPipe } = this;
    const pipes = this.pipesFrom[node];
    let sent = 0;
    for (; nextPipe[node] < pipes.length; nextPipe[node]++) {
      const pipe = pipes[nextPipe[node]];
      if (room[pipe] === 0 || level[target[pipe]] !== level[node] + 1) continue;
      const amount = this.send(target[pipe], sink, Math.min(most - sent, room[pipe]));
      room[pipe] -= amount;
      room[pipe ^ 1] += amount;
      sent += amount;
      if (sent === most) break;
    }
    return sent;
  }
}
