import { Group } from "@mantine/core";
import { IconBriefcase, IconChartBar, IconPlus } from "@tabler/icons-react";
import { CustomLine } from "@/components/CustomValues";
import { DialogButton } from "@/components/DialogButton";
import { EditButton } from "@/components/EditButton";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { HoursLegend } from "@/components/HoursBar";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { Row } from "@/components/Row";
import { SearchBox } from "@/components/SearchBox";
import { Tag } from "@/components/Tag";
import { Value } from "@/components/Value";
import { graphql } from "@/lib/graphql";
import { useFilters } from "@/lib/useFilters";
import { useCan } from "@/lib/viewer";
import { Budget } from "./Budget";
import { type Project, ProjectDialog, ProjectFields } from "./ProjectDialog";
import { ProjectHours } from "./ProjectHours";

const ProjectsQuery = graphql(
  `
    query Projects($search: String, $after: String) {
      page: projects(filter: { search: $search }, first: 50, after: $after) {
        nodes { ...ProjectFields }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [ProjectFields],
);

export function ProjectsPage() {
  const [{ search }] = useFilters();
  const empty = search
    ? { title: "No project matches" }
    : { title: "No projects yet", hint: "People log their time on projects." };
  return (
    <Page
      title="Projects"
      actions={
        useCan()("Project", "create") && (
          <DialogButton label="Add project" icon={IconPlus}>
            {(close) => <ProjectDialog onClose={close} />}
          </DialogButton>
        )
      }
    >
      <Needs read="Project">
        <Group>
          <SearchBox label="Search projects" />
          <HoursLegend submittedOnly />
          <ExportMenu of={[{ name: "projects", label: "Projects", filter: { search } }]} />
        </Group>
        <Panel>
          <Paged query={ProjectsQuery} variables={{ search }} empty={<EmptyState icon={IconBriefcase} {...empty} />}>
            {(project) => <ProjectRow key={project.id} project={project} />}
          </Paged>
        </Panel>
      </Needs>
    </Page>
  );
}

function ProjectRow({ project }: { project: Project }) {
  const { access, name, lead } = project;
  const readsTime = useCan()("TimeEntry", "read");
  return (
    <Row
      title={
        <Group gap={8}>
          <Value access={access} field="name">
            {name}
          </Value>
          {project.active === false && <Tag>Inactive</Tag>}
        </Group>
      }
      detail={
        <>
          {[lead?.fullName && `Led by ${lead.fullName}`, project.billable && "Billable"].filter(Boolean).join(" · ")}
          <CustomLine object="Project" record={project} />
        </>
      }
    >
      <Value access={access} field="approvedHours">
        {project.approvedHours && <Budget project={project} approvedHours={project.approvedHours} />}
      </Value>
      {readsTime && (
        <DialogButton label={`Hours on ${name}`} icon={IconChartBar} iconOnly>
          {(close) => <ProjectHours project={project} onClose={close} />}
        </DialogButton>
      )}
      <EditButton object="Project" record={project} label={`Edit ${name}`}>
        {(close) => <ProjectDialog project={project} onClose={close} />}
      </EditButton>
    </Row>
  );
}
