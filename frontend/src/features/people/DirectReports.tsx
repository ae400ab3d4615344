import { EmployeeLink } from "@/components/EmployeeLink";
import { Initials } from "@/components/Initials";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { Quiet } from "@/components/Quiet";
import { Row } from "@/components/Row";
import { graphql } from "@/lib/graphql";

const ReportsQuery = graphql(`
  query DirectReports($managerId: ID, $after: String) {
    page: employees(filter: { managerId: $managerId }, first: 10, after: $after) {
      nodes { id fullName jobTitle }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export function DirectReports({ managerId }: { managerId: string }) {
  return (
    <Panel title="Direct reports">
      <Paged query={ReportsQuery} variables={{ managerId }} empty={<Quiet>Nobody reports to them.</Quiet>}>
        {(employee) => (
          <Row
            key={employee.id}
            leading={<Initials name={employee.fullName} />}
            title={<EmployeeLink employee={employee} />}
            detail={employee.jobTitle}
          />
        )}
      </Paged>
    </Panel>
  );
}
