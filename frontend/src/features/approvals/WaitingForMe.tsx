import { Group, Text, Title, VisuallyHidden } from "@mantine/core";
import { IconChecks } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { Initials } from "@/components/Initials";
import { Failure } from "@/components/Loaded";
import { type LoadedQueue, LoadedQueues } from "@/components/LoadedQueues";
import { MoreLink } from "@/components/MoreLink";
import { Panel } from "@/components/Panel";
import { QueueRow } from "@/components/QueueRow";
import { Rows } from "@/components/Row";
import { useQueueActions } from "@/components/useQueueActions";
import { formatNumber } from "@/lib/format";
import type { Queue } from "@/lib/queue";
import { useViewer } from "@/lib/viewer";
import { decisions } from "./decisions";

/** The first few of each kind, to decide from the home page. */
export function WaitingForMe({ queues }: { queues: Queue[] }) {
  const hasPage = useViewer().views.includes("approvals");
  return (
    <Panel title="Waiting for me" action={hasPage && <MoreLink to="/approvals">All approvals</MoreLink>}>
      <LoadedQueues queues={queues} first={3}>
        {(loaded) => <FirstFew loaded={loaded} />}
      </LoadedQueues>
    </Panel>
  );
}

function FirstFew({ loaded }: { loaded: LoadedQueue[] }) {
  const { act, linesOf, summary, dialog } = useQueueActions();
  const groups = loaded
    .map((load) => ({ ...load, lines: linesOf(load) }))
    .filter(({ lines, refusal }) => lines.length > 0 || refusal);
  if (groups.length === 0) return <EmptyState icon={IconChecks} title="Nothing waits for you" />;
  return (
    <>
      {groups.map(({ queue, data, refusal, lines }) => (
        <div key={queue.object}>
          <Group justify="space-between" px="md" py={6} bg="var(--sunken)">
            <Title order={3}>{queue.title}</Title>
            <Text size="xs" c="dimmed">
              {data && `${formatNumber(data.total)} waiting`}
            </Text>
          </Group>
          {refusal && <Failure refusal={refusal} />}
          <Rows>
            {lines.map((line) => (
              <QueueRow
                key={line.item.id}
                line={line}
                actions={decisions}
                act={act}
                leading={<Initials name={line.item.who} />}
              />
            ))}
          </Rows>
        </div>
      ))}
      <VisuallyHidden role="status">{summary}</VisuallyHidden>
      {dialog}
    </>
  );
}
