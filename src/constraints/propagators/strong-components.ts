/** Tarjan's algorithm, without recursion, for a graph that is rebuilt many times over the same nodes. */
export class StrongComponents {
  /** After `find`: equal for two nodes exactly if each reaches the other. */
  readonly components: Int32Array;
  /** Each node's arcs, as a linked list that `find` uses up. */
  private readonly firstArcs: Int32Array;
  private readonly nextArcs: Int32Array;
  private readonly targets: Int32Array;
  private arcCount = 0;
  private readonly visits: Int32Array;
  private readonly lowest: Int32Array;

  constructor(nodeCount: number, maxArcs: number) {
    this.components = new Int32Array(nodeCount);
    this.firstArcs = new Int32Array(nodeCount).fill(-1);
    this.visits = new Int32Array(nodeCount);
    this.lowest = new Int32Array(nodeCount);
    this.nextArcs = new Int32Array(maxArcs);
    this.targets = new Int32Array(maxArcs);
  }

  addArc(from: number, to: number): void {
    this.targets[this.arcCount] = to;
    this.nextArcs[this.arcCount] = this.firstArcs[from];
    this.firstArcs[from] = this.arcCount++;
  }

  /** Also empties the graph. */
  find(): void {
    const { components, firstArcs, nextArcs, targets, visits, lowest } = this;
    components.fill(-1);
    visits.fill(0);
    const path: number[] = [];
    const unassigned: number[] = [];
    let clock = 0;
    for (let start = 0; start < visits.length; start++) {
      if (visits[start] === 0) path.push(start);
      while (path.length > 0) {
        const node = path[path.length - 1];
        if (visits[node] === 0) {
          visits[node] = lowest[node] = ++clock;
          unassigned.push(node);
        }
        const arc = firstArcs[node];
        if (arc < 0) {
          path.pop();
          if (lowest[node] === visits[node])
            while (components[node] < 0) components[unassigned.pop() as number] = node;
        } else if (visits[targets[arc]] === 0) path.push(targets[arc]);
        else {
          if (components[targets[arc]] < 0) lowest[node] = Math.min(lowest[node], lowest[targets[arc]]);
          firstArcs[node] = nextArcs[arc];
        }
      }
    }
    this.arcCount = 0;
  }
}
