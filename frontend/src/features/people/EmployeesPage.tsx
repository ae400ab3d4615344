import { Button, Group } from "@mantine/core";
import { IconPlus, IconUsers } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import { CustomLine } from "@/components/CustomValues";
import { DialogButton } from "@/components/DialogButton";
import { EditButton } from "@/components/EditButton";
import { EmployeeLink } from "@/components/EmployeeLink";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { Initials } from "@/components/Initials";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { Paged } from "@/components/Paged";
import { PageTabs } from "@/components/PageTabs";
import { Panel } from "@/components/Panel";
import { DepartmentPicker } from "@/components/pickers";
import { Row } from "@/components/Row";
import { SearchBox } from "@/components/SearchBox";
import { Tag } from "@/components/Tag";
import { Value } from "@/components/Value";
import { graphql } from "@/lib/graphql";
import { useFilters } from "@/lib/useFilters";
import { useCan, useViewer } from "@/lib/viewer";
import { Departments } from "./Departments";
import { type Employee, EmployeeDialog, EmployeeFields } from "./EmployeeDialog";

const EmployeesQuery = graphql(
  `
    query Employees($filter: EmployeeFilter, $after: String) {
      page: employees(filter: $filter, first: 50, after: $after) {
        nodes { ...EmployeeFields }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [EmployeeFields],
);

export function EmployeesPage() {
  const can = useCan();
  return (
    <Page
      title="Employees"
      actions={
        can("Employee", "create") && (
          <DialogButton label="Add employee" icon={IconPlus}>
            {(close) => <EmployeeDialog onClose={close} />}
          </DialogButton>
        )
      }
    >
      <Needs read="Employee">
        <PageTabs
          tabs={[
            { name: "people", label: "People", offered: true, content: <Employees /> },
            { name: "departments", label: "Departments", offered: can("Department", "read"), content: <Departments /> },
          ]}
        />
      </Needs>
    </Page>
  );
}

function Employees() {
  const [{ search, department }, setFilters] = useFilters();
  const filter = { search, departmentId: department };
  const empty = search || department ? <EmptyState icon={IconUsers} title="Nobody matches" /> : <NoEmployees />;
  return (
    <>
      <Group gap="xs">
        <SearchBox label="Search employees" />
        <DepartmentPicker
          aria-label="Department"
          placeholder="All departments"
          className="filter"
          value={department}
          onChange={(id) => setFilters({ department: id })}
        />
        <ExportMenu of={[{ name: "employees", label: "Employees", filter }]} />
      </Group>
      <Panel>
        <Paged query={EmployeesQuery} variables={{ filter }} empty={empty}>
          {(employee) => <EmployeeRow key={employee.id} employee={employee} />}
        </Paged>
      </Panel>
    </>
  );
}

function NoEmployees() {
  return (
    <EmptyState icon={IconUsers} title="No employees yet" hint="Add them here, or hire them through the pipeline.">
      {useViewer().views.includes("import") && (
        <Button component={Link} to="/import" variant="default">
          Import a spreadsheet
        </Button>
      )}
    </EmptyState>
  );
}

function EmployeeRow({ employee }: { employee: Employee }) {
  const { access, fullName, jobTitle, email, department, endDate } = employee;
  const { today } = useViewer();
  return (
    <Row
      leading={<Initials name={fullName} />}
      title={<EmployeeLink employee={employee} />}
      detail={
        <>
          {jobTitle && `${jobTitle} · `}
          <Value access={access} field="email">
            {email}
          </Value>
          <CustomLine object="Employee" record={employee} />
        </>
      }
    >
      {endDate && endDate < today && <Tag color="amber">Has left</Tag>}
      {department?.name && <Tag>{department.name}</Tag>}
      <EditButton object="Employee" record={employee} label={`Edit ${fullName}`}>
        {(close) => <EmployeeDialog employee={employee} onClose={close} />}
      </EditButton>
    </Row>
  );
}
