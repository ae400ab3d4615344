import { Text, UnstyledButton } from "@mantine/core";
import type { ResultOf } from "gql.tada";
import { Initials } from "@/components/Initials";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import { Tag } from "@/components/Tag";
import { formatInstant } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { Nobody } from "./Nobody";

const WhoCanQuery = graphql(`
  query WhoCan($recordId: ID!, $action: String!, $at: Time) {
    whoCan(recordId: $recordId, action: $action, at: $at) { user { id name } key { id name type } reason }
  }
`);

type OnPick = { onPick: (userId: string) => void };
type Props = OnPick & { recordId: string; action: string; at?: string };

export function Deciders({ onPick, ...question }: Props) {
  return (
    <Panel title={question.at ? `Who could on ${formatInstant(question.at)}` : "Who can now"}>
      <Loaded load={useLoad(WhoCanQuery, question)}>
        {({ whoCan }) => (
          <>
            {whoCan.some(({ user }) => user?.name === null) && (
              <Text size="sm" c="dimmed" px="md" py="sm">
                To see hidden names you need the right to read users.
              </Text>
            )}
            {whoCan.length > 0 ? (
              <Rows>
                {whoCan.map((decider, index) => (
                  <Decider key={(decider.user ?? decider.key)?.id ?? index} decider={decider} onPick={onPick} />
                ))}
              </Rows>
            ) : (
              <Nobody {...question} />
            )}
            <Text size="sm" c="dimmed" px="md" py="sm">
              Not listed: a platform admin who enters always can, if the record’s state allows it.
            </Text>
          </>
        )}
      </Loaded>
    </Panel>
  );
}

function Decider({
  decider: { user, key, reason },
  onPick,
}: OnPick & { decider: ResultOf<typeof WhoCanQuery>["whoCan"][number] }) {
  const name = (user ?? key)?.name ?? null;
  const shown = name ?? "Hidden name";
  return (
    <Row
      leading={<Initials name={name} />}
      title={
        user ? (
          <UnstyledButton className="plain-link" fw="inherit" onClick={() => onPick(user.id)}>
            {shown}
          </UnstyledButton>
        ) : (
          shown
        )
      }
      detail={reason}
    >
      {key && <Tag>{key.type === "DEVICE" ? "Device" : "API key"}</Tag>}
    </Row>
  );
}
