import { setTimeout as sleep } from "node:timers/promises";
import type { ExecutionResult, GraphQLError, GraphQLResolveInfo } from "graphql";
import type { Work } from "../../domain/work.ts";
import type { Bearer } from "../access/bearer.ts";
import { GONE } from "../exchange.ts";
import type { Budgets } from "../limits/budgets.ts";
import { Meter } from "../limits/meter.ts";
import { Pacer } from "../limits/pacer.ts";
import { COST_PER_MS, COSTLY } from "../limits/prices.ts";
import { asGraphqlError } from "../reply.ts";

/** What a transport knows of an operation. */
export interface Sender {
  readonly bearer: Bearer;
  /** Aborts when the operation has been answered, or its client has gone. */
  readonly signal: AbortSignal;
  /** Whether its variables are too many or too long to be checked in one go. */
  readonly isLarge: boolean;
  /** Cuts the connection. */
  hangUp(): void;
}

/** The cost of the items that are completed between two looks at the clock. */
const COST_AT_ONCE = 250;

/** One query, mutation or subscription as it runs: paced, priced, and charged to its actor. */
export class Operation {
  readonly sender: Sender;
  readonly meter: Meter;
  readonly pacer: Pacer;
  private readonly actor: string;
  private readonly budgets: Budgets;
  /** The cost of the time that was measured, which no price could foresee. */
  private timeCost = 0;
  private leavePlace: (() => void) | undefined;
  private haltedBy: GraphQLError | undefined;
  private answer: (result: ExecutionResult) => void = () => {};

  constructor(sender: Sender, mostCost: number, budgets: Budgets) {
    this.sender = sender;
    this.actor = sender.bearer.caller.actor;
    this.meter = new Meter(mostCost);
    this.pacer = new Pacer(budgets.turns, this.actor);
    this.budgets = budgets;
    if (sender.signal.aborted) this.halt(GONE);
    else sender.signal.addEventListener("abort", () => this.halt(GONE));
  }

  get isCostly(): boolean {
    return this.leavePlace !== undefined;
  }

  /** The result of an execution, unless the operation is stopped first. */
  unlessHalted<Result>(execute: () => Result): Promise<Awaited<Result> | ExecutionResult> {
    return new Promise((resolve, reject) => {
      this.answer = resolve;
      if (this.haltedBy) resolve({ errors: [this.haltedBy] });
      else Promise.resolve(execute()).then(resolve, reject);
    });
  }

  run<Result>(work: Work<Result>): Promise<Result> {
    return this.pacer.run(work, (ms) => this.spend(ms));
  }

  /** Resolves when the operation may start on work that cannot be paused. */
  async untilItsTurn(): Promise<void> {
    if (this.pacer.mustWait) await this.unlessHalted(() => this.pacer.wait());
  }

  /** Charges for work that cannot be paused. */
  timed<Result>(work: () => Result): Result {
    const start = performance.now();
    try {
      return work();
    } finally {
      this.spend(performance.now() - start);
    }
  }

  /** Begins the answer, or one event of a subscription. */
  begin(): void {
    this.meter.begin();
    this.queueIfCostly();
  }

  /** Charges for a list, and returns its items so that GraphQL completes a few at a time. */
  admit(list: unknown, info: GraphQLResolveInfo): unknown {
    if (!Array.isArray(list)) return list;
    const itemCost = this.meter.addList(list.length, info);
    if (this.meter.isOver) return [];
    this.queueIfCostly();
    const atOnce = Math.ceil(COST_AT_ONCE / itemCost);
    if (list.length <= atOnce) return list;
    const turns = Array.from({ length: Math.ceil(list.length / atOnce) }, () => this.pacer.wait());
    // The pacer takes the last first.
    turns.reverse();
    return list.map((item, index) => turns[Math.floor(index / atOnce)].then(() => item));
  }

  /** No queue bounds a command that works beside the plan's, so it takes a place and pays for its time. */
  async besideQueue<Result>(
    kind: "dryRuns" | "searches",
    execute: () => Promise<Result>,
  ): Promise<Result> {
    const { actor, budgets, sender } = this;
    const { taken, leave } = budgets[kind].join(actor);
    // Left in line, it would keep its input in memory for as long as those before it take.
    sender.signal.addEventListener("abort", leave);
    await taken;
    sender.signal.removeEventListener("abort", leave);
    const start = performance.now();
    try {
      const refusal = await budgets.whyNot(actor);
      if (refusal) throw asGraphqlError(refusal);
      return await execute();
    } finally {
      // This time includes the others' turns, and one long search must not bar its actor's next command.
      budgets.charge(actor, Math.min((performance.now() - start) * COST_PER_MS, this.meter.most));
      leave();
    }
  }

  /** Between its events, a subscription holds no place. It waits for a budget, and so loses nothing. */
  async rest(): Promise<void> {
    this.pay();
    this.leave();
    const seconds = await this.budgets.secondsToWait(this.actor);
    if (seconds > 0) await sleep(seconds * 1000, undefined, this.sender).catch(() => {});
  }

  /** The result to send, now that it is made. Each event of a subscription starts anew. */
  settle(result: ExecutionResult): ExecutionResult {
    const refusal = this.meter.whyWithheld();
    this.pay();
    return refusal ? { errors: [refusal] } : result;
  }

  private spend(ms: number): void {
    this.timeCost += ms * COST_PER_MS;
    this.queueIfCostly();
  }

  /** Past a small cost, the operation goes on only in a place, which it keeps until its answer is sent. */
  private queueIfCostly(): void {
    const { meter, actor, budgets } = this;
    // The time that a command's input takes to check is no reason for it to wait behind reads.
    const isRead = meter.kind === "query" || meter.kind === "subscription";
    const cost = meter.costOfReading + (isRead ? this.timeCost : 0);
    if (cost < COSTLY || this.leavePlace || this.haltedBy) return;
    const resume = this.pacer.hold();
    const { taken, leave } = budgets.costlyReads.join(actor);
    this.leavePlace = () => {
      leave();
      resume();
    };
    void taken.then(async () => {
      // A command has run by now, and an event must not be lost, so only a query is refused.
      const refusal = meter.kind === "query" && (await budgets.whyNot(actor));
      if (refusal) this.halt(asGraphqlError(refusal));
      else resume();
    });
  }

  /** What waits in the pacer is never resumed, and so is simply collected. */
  private halt(why: GraphQLError): void {
    this.haltedBy = why;
    this.pacer.hold();
    this.pay();
    this.leave();
    this.answer({ errors: [why] });
  }

  /** The price and the time are two measures of the same work. */
  private pay(): void {
    this.budgets.charge(this.actor, Math.max(this.meter.charge, this.timeCost));
    this.meter.reset();
    this.timeCost = 0;
  }

  private leave(): void {
    this.leavePlace?.();
    this.leavePlace = undefined;
  }
}
