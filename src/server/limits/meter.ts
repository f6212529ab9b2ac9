// An estimate cannot know how long lists are, so the cost is also counted as the answer is made.
import {
  type ExecutionArgs,
  type ExecutionResult,
  type FieldNode,
  type GraphQLResolveInfo,
  getNamedType,
  getOperationAST,
} from "graphql";
import { Costs } from "./cost.ts";
import { overLimit } from "./refusal.ts";

const ADVICE = "Ask for smaller pages, or for dear fields on fewer items.";

export class Meter {
  private readonly most: number;
  private readonly itemCosts = new Map<FieldNode, number>();
  private costs: Costs | undefined;
  private isMutation = false;
  private base = 0;
  private spent = 0;

  constructor(most: number) {
    this.most = most;
  }

  /** The refusal of an operation whose estimate is too high already. */
  start(args: ExecutionArgs): ExecutionResult | undefined {
    const { schema, document, operationName, variableValues } = args;
    const operation = getOperationAST(document, operationName);
    if (!operation) return undefined;
    this.costs = new Costs(schema, document, operation, variableValues ?? {});
    this.isMutation = operation.operation === "mutation";
    this.base = this.costs.base();
    const estimate = this.costs.estimate();
    if (estimate <= this.most) return undefined;
    const message = `The query would cost about ${estimate}, and the most is ${this.most}. ${ADVICE}`;
    return { errors: [overLimit(message)] };
  }

  /** Charges for a list before any work is done on its items, and drops them once past the limit. */
  admit(list: unknown, { fieldNodes, returnType }: GraphQLResolveInfo): unknown {
    if (!Array.isArray(list) || !this.costs) return list;
    for (const node of fieldNodes) {
      const cost = this.itemCosts.get(node) ?? this.costs.ofItem(node, getNamedType(returnType));
      this.itemCosts.set(node, cost);
      this.spent += list.length * cost;
    }
    return this.isOver ? [] : list;
  }

  /** An answer from which items were dropped is withheld. Each event of a subscription starts anew. */
  settle(result: ExecutionResult): ExecutionResult {
    const { isOver } = this;
    this.spent = 0;
    if (!isOver) return result;
    const effect = this.isMutation ? " Its commands have run all the same." : "";
    return { errors: [overLimit(`The answer costs over ${this.most}.${effect} ${ADVICE}`)] };
  }

  private get isOver(): boolean {
    return this.base + this.spent > this.most;
  }
}
