import { IconPencil } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { DialogButton } from "@/components/DialogButton";
import { Loaded, NotFound } from "@/components/Loaded";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { type Employee, EmployeeDialog, EmployeeFields } from "./EmployeeDialog";

const EmployeeQuery = graphql("query Employee($id: ID!) { employee(id: $id) { ...EmployeeFields } }", [EmployeeFields]);

/** The heading of an employee's page, around the parts that other features add. */
export function EmployeeFrame({ id, children }: { id: string; children: (employee: Employee) => ReactNode }) {
  const load = useLoad(EmployeeQuery, { id }, { pause: !useCan()("Employee", "read") });
  const employee = load.data?.employee;
  return (
    <Page
      title={employee?.fullName ?? "Employee"}
      description={[employee?.jobTitle, employee?.department?.name].filter(Boolean).join(" · ")}
      parent={{ to: "/employees", label: "Employees" }}
      actions={
        employee?.access.canUpdate && (
          <DialogButton label="Edit" icon={IconPencil} variant="default">
            {(close) => <EmployeeDialog employee={employee} onClose={close} />}
          </DialogButton>
        )
      }
    >
      <Needs read="Employee">
        <Loaded load={load}>{() => (employee ? children(employee) : <NotFound />)}</Loaded>
      </Needs>
    </Page>
  );
}
