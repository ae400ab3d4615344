import { Group, Stack, Text } from "@mantine/core";
import { Link } from "@tanstack/react-router";
import type { ResultOf } from "gql.tada";
import { Tag } from "@/components/Tag";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useStates } from "@/lib/viewer";
import { nameOf } from "./candidate";
import { Overdue } from "./Overdue";

export const WaitingFields = graphql(`
  fragment WaitingFields on Candidate { id status fullName daysInPipeline overdue jobPosting { id title } }
`);

export function LongestWaiting({ candidates }: { candidates: ResultOf<typeof WaitingFields>[] }) {
  const stages = useStates("Candidate");
  return (
    <Stack component="ol" gap={8} m={0} p={0}>
      {candidates.map(({ id, status, daysInPipeline: days, overdue, jobPosting, ...candidate }) => {
        const stage = stages.find(({ name }) => name === status.toLowerCase());
        return (
          <Group key={id} component="li" justify="space-between" gap="xs" wrap="nowrap">
            <div>
              <Text size="sm" fw={500}>
                <Link to="/pipeline/$id" params={{ id }} className="plain-link">
                  {nameOf(candidate)}
                </Link>
              </Text>
              <Text size="xs" c="dimmed">
                {[stage?.label, jobPosting?.title].filter(Boolean).join(" · ")}
              </Text>
            </div>
            {days !== null && (overdue ? <Overdue days={days} /> : <Tag>{formatCount(days, "day")}</Tag>)}
          </Group>
        );
      })}
    </Stack>
  );
}
