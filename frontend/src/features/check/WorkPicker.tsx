import { Select, TextInput } from "@mantine/core";
import { EmployeePicker } from "@/components/pickers";
import { isDay } from "@/lib/days";
import { graphql } from "@/lib/graphql";
import { useFilters } from "@/lib/useFilters";
import { useFilterText } from "@/lib/useFilterText";
import { useLoad } from "@/lib/useLoad";
import { LeaveNameFields, nameOfWork, TimeNameFields, type Work } from "@/lib/workNames";

const LeaveChoices = graphql(
  `
    query LeaveChoices($employeeId: ID, $to: Date) {
      page: leaveRequests(filter: { employeeId: $employeeId, to: $to }, first: 100) { nodes { ...LeaveNameFields } }
    }
  `,
  [LeaveNameFields],
);

const TimeChoices = graphql(
  `
    query TimeChoices($employeeId: ID, $to: Date) {
      page: timeEntries(filter: { employeeId: $employeeId, to: $to }, first: 100) { nodes { ...TimeNameFields } }
    }
  `,
  [TimeNameFields],
);

const ChosenQuery = graphql(
  `
    query ChosenWork($id: ID!) {
      node(id: $id) { id ... on LeaveRequest { ...LeaveNameFields } ... on TimeEntry { ...TimeNameFields } }
    }
  `,
  [LeaveNameFields, TimeNameFields],
);

type Props = {
  object: "LeaveRequest" | "TimeEntry";
  label: string;
  value?: string;
  onChange: (id: string | null) => void;
};

/** Picks leave or time, which have no name to search for: the latest are listed, by whose and up to when. */
export function WorkPicker({ object, value, ...select }: Props) {
  const [{ of, until }, setFilters] = useFilters();
  const variables = { employeeId: of, to: isDay(until) ? until : undefined };
  const leave = useLoad(LeaveChoices, variables, { pause: object !== "LeaveRequest" });
  const time = useLoad(TimeChoices, variables, { pause: object !== "TimeEntry" });
  const listed: Work[] = (leave.data ?? time.data)?.page.nodes ?? [];
  const isMissing = !!value && !listed.some(({ id }) => id === value);
  const chosen = useLoad(ChosenQuery, { id: value ?? "" }, { pause: !isMissing }).data?.node;
  const all = isMissing && chosen?.id === value && "employee" in chosen ? [chosen, ...listed] : listed;
  return (
    <>
      <EmployeePicker
        label="Whose"
        placeholder="Anyone’s"
        className="filter"
        value={of}
        onChange={(id) => setFilters({ of: id, record: null })}
      />
      <TextInput label="Dated up to" type="date" w={150} {...useFilterText("until")} />
      <Select
        {...select}
        flex="2 1 280px"
        searchable
        allowDeselect={false}
        nothingFoundMessage="Nothing matches"
        data={all.map((work) => ({ value: work.id, label: nameOfWork(work) }))}
        value={value ?? null}
      />
    </>
  );
}
