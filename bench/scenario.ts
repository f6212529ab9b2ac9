// What a scenario of the flown cycle costs to make, to keep and to apply.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { coreCommands, plannedCycle, send } from "./flown-cycle.ts";
import { median, rounded, timed } from "./measure.ts";

const SCENARIOS = 10;
const COMMANDS_EACH = 30;

function heapMb(): number {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

export async function scenario(): Promise<void> {
  const service = await plannedCycle();
  const commands = coreCommands((SCENARIOS + 1) * COMMANDS_EACH);
  const onPlan: number[] = [];
  for (const [name, input] of commands.splice(0, COMMANDS_EACH))
    onPlan.push(await timed(() => send(service, name, input)));

  const before = heapMb();
  const making: number[] = [];
  for (let n = 0; n < SCENARIOS; n++) {
    const name = `scenario ${n}`;
    making.push(
      await timed(async () => {
        await send(service, "createScenario", { name });
        return service.scenarios.named(name)?.present.load();
      }),
    );
    for (const [command, input] of commands.splice(0, COMMANDS_EACH))
      await send(service, command, { ...input, scenario: name });
  }
  const addedMb = heapMb() - before;
  const apply = (name: string): Promise<number> =>
    timed(() => send(service, "applyScenario", { name }));
  const [unchanged, movedOn] = [await apply("scenario 0"), await apply("scenario 1")];

  const ofCommand = (ms: number): string => `${rounded(ms / median(onPlan))} times a command`;
  console.log(
    `\nScenarios: making and first reading one takes ${ofCommand(median(making))} (${rounded(median(onPlan))} ms). ` +
      `${SCENARIOS} of them, with ${COMMANDS_EACH} commands each, add ${rounded(addedMb)} MB. ` +
      `Applying one takes ${ofCommand(unchanged)}, and ${ofCommand(movedOn)} once the plan has moved on.`,
  );
}
