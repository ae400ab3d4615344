import { Link } from "@tanstack/react-router";
import type { ResultOf } from "gql.tada";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import { StateTag } from "@/components/Tag";
import { graphql } from "@/lib/graphql";
import { nameOf } from "./candidate";

export const OtherApplicationFields = graphql(`
  fragment OtherApplicationFields on Candidate { id status fullName jobPosting { id title } }
`);

export function OtherApplications({ applications }: { applications: ResultOf<typeof OtherApplicationFields>[] }) {
  if (applications.length === 0) return null;
  return (
    <Panel title="Other applications with this e-mail">
      <Rows>
        {applications.map((other) => (
          <Row
            key={other.id}
            title={
              <Link to="/pipeline/$id" params={{ id: other.id }} className="plain-link">
                {other.jobPosting?.title ?? "Another posting"}
              </Link>
            }
            detail={nameOf(other)}
          >
            <StateTag object="Candidate" status={other.status} />
          </Row>
        ))}
      </Rows>
    </Panel>
  );
}
