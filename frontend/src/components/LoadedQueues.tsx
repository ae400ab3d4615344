import type { ReactNode } from "react";
import type { Queue, QueueContent } from "@/lib/queue";
import type { Load } from "@/lib/useLoad";
import { Loading } from "./Loaded";

export type LoadedQueue = Load<QueueContent> & { queue: Queue };

type Props = { queues: Queue[]; first: number; loaded?: LoadedQueue[]; children: (all: LoadedQueue[]) => ReactNode };

/** Loads each queue by a query of its own, so that one that fails leaves the others usable. */
export function LoadedQueues({ queues: [queue, ...rest], loaded = [], ...props }: Props) {
  if (queue) return <NextQueue key={queue.object} queue={queue} queues={rest} loaded={loaded} {...props} />;
  return loaded.every(({ data, refusal }) => data || refusal) ? props.children(loaded) : <Loading />;
}

function NextQueue({ queue, loaded, ...props }: Required<Props> & { queue: Queue }) {
  const load = queue.useContent(props.first);
  return <LoadedQueues {...props} loaded={[...loaded, { ...load, queue }]} />;
}
