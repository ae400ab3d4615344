import { UnstyledButton } from "@mantine/core";
import { useState } from "react";
import { CustomFacts } from "@/components/CustomValues";
import { Dialog } from "@/components/Dialog";
import { Fact, Facts } from "@/components/Facts";
import { formatDay } from "@/lib/days";
import type { Employee } from "./EmployeeDialog";

/** An employee's name, which opens their details. */
export function EmployeeName({ employee }: { employee: Employee }) {
  const [opened, setOpened] = useState(false);
  const { access, startDate, endDate } = employee;
  const name = employee.fullName ?? "Hidden name";
  const facts = [
    { field: "jobTitle", label: "Job title", value: employee.jobTitle },
    { field: "department", label: "Department", value: employee.department?.name },
    { field: "manager", label: "Reports to", value: employee.manager?.fullName },
    { field: "email", label: "E-mail", value: employee.email },
    { field: "phone", label: "Phone", value: employee.phone },
    { field: "startDate", label: "First day", value: startDate && formatDay(startDate) },
    { field: "endDate", label: "Last day", value: endDate && formatDay(endDate) },
  ];
  return (
    <>
      <UnstyledButton className="plain-link" fw="inherit" onClick={() => setOpened(true)}>
        {name}
      </UnstyledButton>
      {opened && (
        <Dialog title={name} onClose={() => setOpened(false)}>
          <Facts>
            {facts.map(({ field, label, value }) => (
              <Fact key={field} access={access} field={field} label={label}>
                {value}
              </Fact>
            ))}
            <CustomFacts object="Employee" record={employee} />
          </Facts>
        </Dialog>
      )}
    </>
  );
}
