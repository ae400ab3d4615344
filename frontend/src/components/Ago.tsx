import { useForceUpdate, useInterval } from "@mantine/hooks";
import { formatInstant } from "@/lib/format";
import { formatAgo } from "@/lib/formatAgo";

export function Ago({ time, className }: { time: string; className?: string }) {
  useInterval(useForceUpdate(), 60_000, { autoInvoke: true });
  return (
    <time dateTime={time} title={formatInstant(time)} className={className}>
      {formatAgo(time)}
    </time>
  );
}
