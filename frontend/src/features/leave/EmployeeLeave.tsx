import { Panel } from "@/components/Panel";
import { Quiet } from "@/components/Quiet";
import { useCanFor } from "@/lib/useCanFor";
import { Balances } from "./Balances";
import { OwnRules } from "./OwnRules";
import { RequestList } from "./RequestList";

/** The leave part of an employee's page. */
export function EmployeeLeave({ employeeId }: { employeeId: string }) {
  const can = useCanFor(employeeId);
  return (
    <>
      {can("LeaveBalance", "read") && <Balances employeeId={employeeId} />}
      {can("LeaveRequest", "read") && (
        <Panel title="Recent leave">
          <RequestList filter={{ employeeId }} first={6} own empty={<Quiet>There is no leave to show.</Quiet>} />
        </Panel>
      )}
      {can("LeaveRule", "read") && <OwnRules employeeId={employeeId} />}
    </>
  );
}
