import { Stack } from "@mantine/core";
import { useParams } from "@tanstack/react-router";
import { PageTabs } from "@/components/PageTabs";
import { Split } from "@/components/Split";
import { Delegations } from "@/features/delegation/Delegations";
import { EmployeeLeave } from "@/features/leave/EmployeeLeave";
import { DirectReports } from "@/features/people/DirectReports";
import { EmployeeBadge } from "@/features/people/EmployeeBadge";
import { EmployeeDetails } from "@/features/people/EmployeeDetails";
import type { Employee } from "@/features/people/EmployeeDialog";
import { EmployeeFrame } from "@/features/people/EmployeeFrame";
import { EmployeeHours } from "@/features/people/EmployeeHours";
import { Schedules } from "@/features/people/Schedules";
import { InviteEmployee } from "@/features/users/InviteEmployee";
import { useCanFor } from "@/lib/useCanFor";

export function EmployeePage() {
  const { id = "" } = useParams({ strict: false });
  return (
    <EmployeeFrame key={id} id={id}>
      {(employee) => <Parts employee={employee} />}
    </EmployeeFrame>
  );
}

function Parts({ employee }: { employee: Employee }) {
  const { id } = employee;
  const can = useCanFor(id);
  const reads = (...objects: string[]) => objects.some((object) => can(object, "read"));
  const overview = (
    <Split
      aside={
        <>
          {reads("WorkSchedule") && <Schedules employeeId={id} />}
          <DirectReports managerId={id} />
          <Delegations employeeId={id} />
        </>
      }
    >
      <InviteEmployee employee={employee} />
      <EmployeeDetails employee={employee} />
    </Split>
  );
  const time = (
    <Stack>
      {reads("TimeEntry") && <EmployeeHours employeeId={id} />}
      {reads("Badge") && <EmployeeBadge employeeId={id} />}
    </Stack>
  );
  const leave = <EmployeeLeave employeeId={id} />;
  return (
    <PageTabs
      tabs={[
        { name: "overview", label: "Overview", offered: true, content: overview },
        { name: "leave", label: "Leave", offered: reads("LeaveBalance", "LeaveRequest", "LeaveRule"), content: leave },
        { name: "time", label: "Time", offered: reads("TimeEntry", "Badge"), content: time },
      ]}
    />
  );
}
