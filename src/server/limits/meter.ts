// An estimate cannot know how long lists are, so the cost is also counted as the answer is made.
import {
  type ExecutionArgs,
  type FieldNode,
  type GraphQLError,
  type GraphQLResolveInfo,
  getNamedType,
  getOperationAST,
  type OperationTypeNode,
} from "graphql";
import { Costs } from "./cost.ts";
import { priceOfText } from "./prices.ts";
import { overLimit } from "./refusal.ts";

const ADVICE = "Ask for smaller pages, or for costly fields on fewer items.";

export class Meter {
  kind: `${OperationTypeNode}` | undefined;
  /** Of the answer that is being made. */
  private cost = 0;
  readonly most: number;
  private readonly itemCosts = new Map<FieldNode, number>();
  private costs: Costs | undefined;
  private base = 0;

  constructor(most: number) {
    this.most = most;
  }

  get isOver(): boolean {
    return this.cost > this.most;
  }

  /** No work is done past the limit, so none is charged for. */
  get charge(): number {
    return Math.min(this.cost, this.most);
  }

  /** The cost without the prices of commands, which wait in a queue of their own. */
  get costOfReading(): number {
    return this.kind === "mutation" ? this.cost - this.base : this.cost;
  }

  /** The refusal of an operation whose estimate is too high already. */
  estimate(args: ExecutionArgs): GraphQLError | undefined {
    const { schema, document, operationName, variableValues } = args;
    const operation = getOperationAST(document, operationName);
    if (!operation) return undefined;
    this.costs = new Costs(schema, document, operation, variableValues ?? {});
    this.kind = operation.operation;
    this.base = this.costs.base();
    const estimate = this.costs.estimate();
    if (estimate <= this.most) return undefined;
    return overLimit(
      `The query would cost about ${estimate}, and the most is ${this.most}. ${ADVICE}`,
    );
  }

  /** Begins an answer, with what it costs whatever its lists hold. */
  begin(): void {
    this.cost = this.base;
  }

  /** Counts a list before any work is done on its items, and returns the cost of each. */
  addList(length: number, { fieldNodes, returnType }: GraphQLResolveInfo): number {
    let itemCost = 0;
    for (const node of fieldNodes) {
      const cost = this.itemCosts.get(node) ?? this.costs?.ofItem(node, getNamedType(returnType));
      this.itemCosts.set(node, cost ?? 1);
      itemCost += cost ?? 1;
    }
    this.cost += length * itemCost;
    return itemCost;
  }

  /** Counts the length of a string or of JSON, and returns what to put in the answer. */
  addText(value: unknown): unknown {
    if (value == null) return value;
    this.cost += priceOfText(typeof value === "string" ? value : JSON.stringify(value));
    return this.isOver ? "" : value;
  }

  /** Past the limit, items were dropped, so the answer is not whole. */
  whyWithheld(): GraphQLError | undefined {
    if (!this.isOver) return undefined;
    const effect = this.kind === "mutation" ? " Its commands have run all the same." : "";
    return overLimit(`The answer costs over ${this.most}.${effect} ${ADVICE}`);
  }

  reset(): void {
    this.cost = 0;
  }
}
