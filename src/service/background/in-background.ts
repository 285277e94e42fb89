import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { packagePath } from "../../package-path.js";
import type { Store } from "../../store/store.js";
import { type TaskAnswer, type TaskCall, unpackError } from "./messages.js";
import type { Tasks } from "./tasks.js";

/** Does a task on a thread of its own, whose memory goes when it ends. Every task is safe to cut short at any point. */
export async function inBackground<Name extends keyof Tasks>(
  { connection, revisions }: Store,
  name: Name,
  input: Parameters<Tasks[Name]>[1],
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  // The thread would bear with a Neo4j that hangs for far longer than the server does.
  await revisions.state();
  const workerData: TaskCall = { connection, name, input };
  const thread = new Worker(packagePath("dist", "service", "background", "thread.js"), { workerData, execArgv: [] });
  const answered = once(thread, "message");
  // A server that has stopped does not stay for it.
  thread.unref();
  const [answer] = (await answered) as [TaskAnswer];
  if ("error" in answer) throw unpackError(answer.error);
  return answer.result as Awaited<ReturnType<Tasks[Name]>>;
}
