import { UnstyledButton } from "@mantine/core";
import { IconUserOff } from "@tabler/icons-react";
import type { VariablesOf } from "gql.tada";
import { EmptyState } from "@/components/EmptyState";
import { Initials } from "@/components/Initials";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import { formatInstant } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";

const WhoCanQuery = graphql(`
  query WhoCan($recordId: ID!, $action: String!, $at: Time) {
    whoCan(recordId: $recordId, action: $action, at: $at) { user { id name } key { id name } reason }
  }
`);

type Props = VariablesOf<typeof WhoCanQuery> & { onPick: (userId: string) => void };

export function Deciders({ onPick, ...question }: Props) {
  return (
    <Panel title={question.at ? `Who could on ${formatInstant(question.at)}` : "Who can now"}>
      <Loaded load={useLoad(WhoCanQuery, question)}>
        {({ whoCan }) =>
          whoCan.length > 0 ? (
            <Rows>
              {whoCan.map(({ user, key, reason }) => (
                <Row
                  key={user?.id ?? key?.id}
                  leading={<Initials name={user?.name ?? key?.name} />}
                  title={
                    user ? (
                      <UnstyledButton className="plain-link" fw="inherit" onClick={() => onPick(user.id)}>
                        {user.name ?? "Hidden name"}
                      </UnstyledButton>
                    ) : key ? (
                      `${key.name} (key)`
                    ) : (
                      "A key"
                    )
                  }
                  detail={reason}
                />
              ))}
            </Rows>
          ) : (
            <EmptyState
              icon={IconUserOff}
              title="Nobody"
              hint="Choose a person to see which check stands in the way."
            />
          )
        }
      </Loaded>
    </Panel>
  );
}
