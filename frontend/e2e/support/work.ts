import { graphql } from "@/lib/graphql";
import { addUser } from "./arrange";
import { type Company, present, unique } from "./company";

const Lookup = graphql(`
  query ($name: String!, $lead: String!) {
    users(filter: { search: $name }, first: 1) { nodes { id } }
    employees(filter: { search: $lead }, first: 1) { nodes { id } }
  }
`);
const AddEmployee = graphql("mutation ($input: EmployeeInput!) { createEmployee(input: $input) { id } }");
const AddProject = graphql(
  "mutation ($name: String!) { createProject(input: { name: $name, billable: true }) { id } }",
);
const AddEntry = graphql("mutation ($input: TimeEntryInput!) { createTimeEntry(input: $input) { id } }");
const Fire = graphql(`
  mutation ($event: String!, $ids: [ID!]!, $note: String) { fire(event: $event, ids: $ids, note: $note) { message } }
`);

export async function fire({ ask }: Company, event: string, ids: string[], note?: string) {
  const refused = (await ask(Fire, { event, ids, note })).fire?.find(({ message }) => message);
  if (refused) throw new Error(present(refused.message));
}

/** A member who reports to the demo's team lead and has logged nothing yet, and a billable project for them. */
export async function addWorker(company: Company, roleIds?: string[]) {
  const { ask } = company;
  const user = await addUser(company, roleIds);
  const { users, employees } = await ask(Lookup, { name: user.name, lead: company.signInOf("team_lead").name });
  const links = { userId: present(users.nodes[0]).id, managerId: present(employees.nodes[0]).id };
  const input = { fullName: user.name, email: user.email, startDate: "2020-01-01", ...links };
  const employeeId = present((await ask(AddEmployee, { input })).createEmployee).id;
  const project = unique("Atlas");
  const projectId = present((await ask(AddProject, { name: project })).createProject).id;

  async function log(date: string, hours: string, description = "Inking") {
    const input = { employeeId, projectId, date, hours, description };
    return present((await ask(AddEntry, { input })).createTimeEntry).id;
  }
  return { ...user, employeeId, project, projectId, log };
}
