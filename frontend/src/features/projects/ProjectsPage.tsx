import { Group, Stack, Text } from "@mantine/core";
import { IconBriefcase, IconPlus } from "@tabler/icons-react";
import { CustomLine } from "@/components/CustomValues";
import { DialogButton } from "@/components/DialogButton";
import { EditButton } from "@/components/EditButton";
import { EmptyState } from "@/components/EmptyState";
import { Meter } from "@/components/Meter";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { Row } from "@/components/Row";
import { SearchBox } from "@/components/SearchBox";
import { Tag } from "@/components/Tag";
import { Value } from "@/components/Value";
import { formatNumber } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useFilters } from "@/lib/useFilters";
import { useCan } from "@/lib/viewer";
import { type Project, ProjectDialog, ProjectFields } from "./ProjectDialog";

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
        {project.approvedHours && <Totals project={project} approved={project.approvedHours} />}
      </Value>
      <EditButton object="Project" record={project} label={`Edit ${name}`}>
        {(close) => <ProjectDialog project={project} onClose={close} />}
      </EditButton>
    </Row>
  );
}

function Totals({ project, approved }: { project: Project; approved: string }) {
  const { budgetHours, pendingHours, utilizationPercent } = project;
  const share = Number(utilizationPercent) / 100;
  return (
    <Stack gap={3} w={250} mr="xs">
      <Group justify="space-between" gap="xs">
        <span>
          {formatNumber(approved)}
          {budgetHours && ` of ${formatNumber(budgetHours)}`} h approved
        </span>
        {utilizationPercent && <b>{formatNumber(utilizationPercent)}%</b>}
      </Group>
      {utilizationPercent && <Meter share={share} color={share > 1 ? "red" : undefined} />}
      {Number(pendingHours) > 0 && (
        <Text size="xs" c="dimmed">
          {formatNumber(Number(pendingHours))} h waiting for approval
        </Text>
      )}
    </Stack>
  );
}
