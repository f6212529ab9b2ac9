import { describe, expect, it, onTestFinished, vi } from "vitest";
import { MemoryStore } from "../../src/store/memory.ts";
import { day, planFile, serviceWith, startService } from "../support/harness.ts";
import { SECTION_4 } from "../support/paper.ts";

const executed = (visit: string, n: number) => ({ recordExecutionTime: { visit, start: day(n) } });

describe("an idempotency key", () => {
  const request = {
    visit: "1/01",
    requirement: `AFTER ${day(307)}`,
    idempotencyKey: "k",
    expectedRevision: 1,
  };

  it("returns the first result, also after a restart", async () => {
    const before = await serviceWith(SECTION_4);
    const { revision, moves, constraints } = await before.send("addConstraint", request);
    await before.send("holdVisit", { visit: "1/02" });
    const after = await startService(before.store);
    expect(await after.send("addConstraint", request)).toMatchObject({
      revision,
      moves,
      constraints,
    });
    expect(after.service.history.revision).toBe(3);
  });

  it("does not act late if it changed nothing the first time", async () => {
    const { send } = await serviceWith(SECTION_4);
    const retraction = { visit: "1/01", idempotencyKey: "k" };
    await send("retractExecution", retraction);
    await send("recordExecutionTime", { visit: "1/01", start: day(306) });
    expect(await send("retractExecution", retraction)).toMatchObject({ revision: 1, commit: null });
  });

  it("is refused with other input, and is not used up by a dry run", async () => {
    const { send, attempt } = await serviceWith(SECTION_4);
    await send("addConstraint", { ...request, requirement: "SCHED 30", dryRun: true });
    await send("addConstraint", request);
    expect(
      (await attempt("addConstraint", { ...request, requirement: "SCHED 30" })).errors,
    ).toEqual([
      {
        code: "IDEMPOTENCY_KEY_REUSED",
        message: 'The key "k" was used at revision 2, with other input.',
        field: ["idempotencyKey"],
      },
    ]);
  });
});

describe("a batch", () => {
  it("is one revision, with one move for each visit", async () => {
    const { send } = await serviceWith(SECTION_4);
    const { revision, moves } = await send("batch", {
      commands: [executed("1/01", 306), executed("1/02", 312)],
    });
    expect([revision, ...moves.map(({ move }) => move.reason)]).toEqual([
      2,
      "EXECUTED",
      "EXECUTED",
    ]);
  });

  it("applies nothing if any step is refused, and names them all", async () => {
    const { attempt, visit } = await serviceWith(SECTION_4);
    const { errors } = await attempt("batch", {
      commands: [executed("1/01", 306), executed("1/07", 1), executed("1/01", 307)],
    });
    expect(errors.map(({ code, field }) => [code, field.join(".")])).toEqual([
      ["UNKNOWN_VISIT", "commands.1.recordExecutionTime.visit"],
      ["ALREADY_EXECUTED", "commands.2.recordExecutionTime.visit"],
    ]);
    expect(await visit("1/01", "status")).toEqual({ status: "PLANNED" });
  });

  it("is a what-if with dryRun", async () => {
    const { query } = await serviceWith(SECTION_4);
    const { batch } = await query(`mutation { batch(input: { dryRun: true, commands: [
      { recordExecutionTime: { visit: "1/01", start: "${day(309)}" } }
      { setCapacity: { firstDay: "${day(312)}", lastDay: "${day(318)}", orbitsPerDay: 0 } }
    ] }) { revision moves { totalCount } plan { overload } stability { visitsNarrowed visitsExecuted } } }`);
    expect(batch).toEqual({
      revision: 1,
      moves: { totalCount: 2 },
      plan: { overload: 1 },
      stability: { visitsNarrowed: 1, visitsExecuted: 1 },
    });
    expect(await query("{ plan { revision overload } }")).toEqual({
      plan: { revision: 1, overload: 0 },
    });
  });
});

it("recomputes only the link sets that a command touches", async () => {
  const { send, service } = await serviceWith([...SECTION_4, {}, {}]);
  const { suitabilities } = service.history.present;
  expect(suitabilities.computed).toBe(3);
  await send("addConstraint", { visit: "1/01", requirement: `AFTER ${day(306)}` });
  await send("publishLrp", { from: day(2) });
  await send("changeSettings", { weights: { load: 1 } });
  expect(suitabilities.computed).toBe(4);
});

it("decides again when another instance appends first", async () => {
  const store = new MemoryStore();
  const [a, b] = [await startService(store), await startService(store)];
  await a.load(planFile([{}, {}]));
  const outcomes = await Promise.all([
    a.attempt("addConstraint", { visit: "1/01", requirement: "AFTER 02" }),
    b.attempt("addConstraint", { visit: "1/02", requirement: "AFTER 01" }),
  ]);
  // Either may get there first.
  expect(outcomes.map(({ revision, errors }) => [revision, errors[0]?.code]).sort()).toEqual([
    [2, undefined],
    [2, "WOULD_BE_UNSCHEDULABLE"],
  ]);
});

it("answers reads during a long command, from the revision before it", async () => {
  const { load, service } = await startService();
  // Time runs by the step, so the command is long on any machine.
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 0.1));
  onTestFinished(() => clock.mockRestore());
  const importing = load(
    planFile(
      Array(600)
        .fill({ target: { ra: 10, dec: 10 } })
        .map((visit, i) => ({ ...visit, id: `V${i}` })),
    ),
  );
  const seen: number[] = [];
  while (service.history.revision === 0) {
    seen.push(service.history.present.visitIds().length);
    await new Promise(setImmediate);
  }
  await importing;
  expect(seen.length).toBeGreaterThan(2);
  expect(new Set(seen)).toEqual(new Set([0]));
});

it("ends a wait for a revision when it closes", async () => {
  const { service } = await startService();
  const waiting = service.reach(1, new AbortController().signal).catch(String);
  await service.close();
  expect(await waiting).toBe("Error: The service closed before revision 1.");
});

it("scores a move by the load that it was chosen under", async () => {
  const loadScoresOf = async (count: number) => {
    const visits = Array(count).fill({ requirements: [`BEFORE ${day(50)}`] });
    const { service } = await serviceWith(visits);
    return service.history.moves.map(({ move }) => move.scoresAfter.load);
  };
  const [[alone], [first, second]] = [await loadScoresOf(1), await loadScoresOf(2)];
  expect(first).toBe(alone);
  expect(second).toBeLessThan(first);
});
