import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { clientOf } from "./server-client.ts";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

interface Launch {
  env?: NodeJS.ProcessEnv;
  cwd?: string;
  /** No file may grow past this many blocks of 512 bytes, as if the disk were full. */
  fileBlocks?: number;
  /** With `fileBlocks`, a file to which standard error is appended. */
  logFile?: string;
  /** A program and its arguments, which runs the command in turn. */
  through?: string[];
}

/** Runs the built command in a process that is killed when the test ends. */
export function launch(
  args: string[],
  { env, cwd, fileBlocks, logFile, through = [] }: Launch = {},
) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(LONGRANGE_|PORT$)/.test(name),
  );
  const script = `ulimit -f ${fileBlocks}; exec "$@" ${logFile ? '2>>"$0"' : ""}`;
  const limited = fileBlocks ? ["sh", "-c", script, logFile ?? "sh"] : [];
  const [file, ...rest] = [...through, ...limited, process.execPath, MAIN, ...args];
  const child = spawn(file, rest, { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (chunk) => {
      output[name] += chunk;
    });
  }
  const exited = new Promise<typeof output & { status: number | null }>((resolve) =>
    child.on("close", (status) => resolve({ ...output, status })),
  );
  function stop(signal: NodeJS.Signals) {
    child.kill(signal);
    return exited;
  }
  onTestFinished(async () => void (await stop("SIGKILL")));
  return { child, output, exited, stop };
}

export const longrange = (...given: Parameters<typeof launch>) => launch(...given).exited;

/** Starts `longrange serve`, on a free port unless `env` says otherwise, and waits until it listens. */
export async function startInstance(args: string[], options: Launch = {}) {
  const running = launch(["serve", ...args], { ...options, env: { PORT: "0", ...options.env } });
  const url = await new Promise<string>((resolve, reject) => {
    running.child.stdout.on("data", () => {
      const found = /GraphQL: (\S+)\/graphql/.exec(running.output.stdout);
      if (found) resolve(found[1]);
    });
    running.exited.then(({ stderr }) => reject(new Error(`The server did not start: ${stderr}`)));
  });
  return { ...running, ...clientOf(url) };
}
