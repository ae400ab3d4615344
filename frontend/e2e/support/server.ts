import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const binary = process.env.E2E_MUSTER ?? fileURLToPath(new URL("../../../bin/muster", import.meta.url));

// A developer's own settings must not point the tests at real data.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(MUSTER_|DATABASE_URL$)/.test(name)));

/** Runs one of the binary's other commands. */
export const runCommand = (...args: string[]) => promisify(execFile)(binary, args, { env });

export type Server = {
  url: string;
  data: string;
  /** Waits until the server has printed something that matches, and returns the first group. */
  printed: (pattern: RegExp) => Promise<string>;
  stop: () => Promise<void>;
};

/** Starts the built binary on a free port, with a database of its own. */
export async function startServer(flags: string[] = [], settings: Record<string, string> = {}): Promise<Server> {
  const data = await mkdtemp(join(tmpdir(), "muster-e2e-"));
  const child = spawn(binary, ["serve", "--data", data, "--listen", "127.0.0.1:0", ...flags], {
    env: { ...env, ...settings },
  });
  const exited = once(child, "exit");

  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
      child.emit("output");
    });
  }

  async function printed(pattern: RegExp): Promise<string> {
    for (;;) {
      const found = pattern.exec(output)?.[1];
      if (found) return found;
      if (child.exitCode !== null || child.signalCode) throw new Error(`Muster stopped early:\n${output}`);
      await Promise.race([once(child, "output"), exited]);
    }
  }

  async function stop() {
    child.kill("SIGTERM");
    await exited;
    await rm(data, { recursive: true, force: true });
  }

  return { url: await printed(/Muster is running at (\S+)\s/), data, printed, stop };
}
