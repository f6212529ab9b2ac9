// What is measured in a fresh process, where nothing is compiled or cached yet.
import { readFileSync } from "node:fs";
import { Service } from "../../src/commands/runner/service.ts";
import { HST } from "../../src/domain/sky/presets/hst.ts";
import { skyOver } from "../../src/domain/sky/sky.ts";
import { finish } from "../../src/domain/work.ts";
import { readSubmission } from "../../src/formats/read-file.ts";
import { startServer } from "../../src/server/server.ts";
import { openStore } from "../../src/store/open-store.ts";
import { timed } from "../measure.ts";

const JOBS = {
  async sky(path: string): Promise<number> {
    const read = finish(readSubmission({ name: path, content: readFileSync(path) }));
    const horizon = read.ok ? read.value.settings.horizon : undefined;
    if (!read.ok || !horizon) throw new Error(`${path} is not a plan file with a horizon.`);
    const positions = read.value.proposals.flatMap(({ visits }) =>
      visits.flatMap(({ details }) => details.target?.position ?? []),
    );
    let pieces = 0;
    const ms = await timed(() => {
      const sky = skyOver(HST, horizon);
      for (const position of positions) {
        pieces += sky.clearOfSun(position).length + sky.clearOfMoon(position).length;
        const roll = sky.roll(position);
        for (let day = horizon.firstDay; day <= horizon.lastDay; day++)
          pieces += roll.legal(day).length;
      }
    });
    if (pieces === 0) throw new Error("The sky was empty.");
    return ms;
  },

  async startUp(path: string): Promise<number> {
    const store = await openStore(path);
    return timed(() => Service.open(store));
  },

  async readAndParse(path: string): Promise<number> {
    const store = await openStore(path);
    return timed(async () => {
      for await (const page of store.read(0)) for (const { payload } of page) JSON.parse(payload);
    });
  },

  /** Answers with its URL, and later each message with its peak memory in MB. */
  async serve(path: string): Promise<string> {
    const { url } = await startServer(await Service.open(await openStore(path)), {
      port: 0,
      logLevel: "silent",
    });
    process.on("message", () => process.send?.(process.resourceUsage().maxRSS / 1024));
    return url;
  },
};

export type Job = keyof typeof JOBS;

process.on("disconnect", () => process.exit());
process.send?.(await JOBS[process.argv[2] as Job](process.argv[3]));
