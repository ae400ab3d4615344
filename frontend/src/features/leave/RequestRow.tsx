import type { ResultOf } from "gql.tada";
import { HistoryButton } from "@/components/HistoryButton";
import { Initials } from "@/components/Initials";
import { Row } from "@/components/Row";
import { StateTag } from "@/components/Tag";
import { Value } from "@/components/Value";
import { describeSpan } from "@/lib/absence";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { AccessFields, EventFields, isHidden } from "@/lib/record";
import { useLeaveTypes } from "@/lib/useLeaveTypes";
import { useViewer } from "@/lib/viewer";
import { LeftOver } from "./LeftOver";
import { RequestActions } from "./RequestActions";

export const RequestFields = graphql(
  `
    fragment RequestFields on LeaveRequest {
      id
      version
      status
      leaveType
      startDate
      endDate
      startsAtNoon
      endsAtNoon
      days
      reason
      rejectionReason
      employee { id fullName }
      access { ...AccessFields }
      availableEvents { ...EventFields }
    }
  `,
  [AccessFields, EventFields],
);

export type LeaveRequest = ResultOf<typeof RequestFields>;

type Props = { request: LeaveRequest; own?: boolean; waiting: boolean };

export function RequestRow({ request, own, waiting }: Props) {
  const { nameOf } = useLeaveTypes();
  const { access, employee, leaveType, days, reason, rejectionReason } = request;
  const isMine = useViewer().employee?.id === employee?.id;
  const dates = describeSpan(request);
  const facts = [
    !own && dates,
    days && formatCount(days, "day"),
    leaveType ? nameOf(leaveType) : isHidden(access, "leaveType") && "Type hidden",
    reason && `“${reason}”`,
  ];
  const name = (
    <Value access={access} field="employee" empty="A colleague">
      {employee?.fullName}
    </Value>
  );
  return (
    <Row
      leading={!own && <Initials name={employee?.fullName} />}
      title={own ? dates : name}
      detail={
        <>
          {facts.filter(Boolean).join(" · ")}
          {rejectionReason && <div>Answer: “{rejectionReason}”</div>}
        </>
      }
    >
      {waiting && <LeftOver {...request} />}
      <RequestActions request={request} decisionsOnly={waiting} allowedOnly={!!own && isMine} />
      {!waiting && (
        <>
          <StateTag object="LeaveRequest" status={request.status} />
          <HistoryButton id={request.id} />
        </>
      )}
    </Row>
  );
}
