import { graphql } from "@/lib/graphql";
import { addUser } from "./arrange";
import { type Company, present } from "./company";

const Find = graphql(`
  query ($search: String) { users(filter: { search: $search }) { nodes { id } } }
`);
const Roles = graphql("{ roles { id name } }");
export const AddEmployee = graphql("mutation ($input: EmployeeInput!) { createEmployee(input: $input) { id } }");
const AddLeave = graphql("mutation ($input: LeaveRequestInput!) { createLeaveRequest(input: $input) { id } }");

/** A member, perhaps with a further role, and their employee record, employed since 2020. */
export async function addEmployee(company: Company, { role = "member", managerId = null as string | null } = {}) {
  const roles = (await company.ask(Roles, {})).roles.filter(({ name }) => name === "member" || name === role);
  const user = await addUser(
    company,
    roles.map(({ id }) => id),
  );
  const userId = present((await company.ask(Find, { search: user.email })).users.nodes[0]).id;
  const input = { fullName: user.name, email: user.email, startDate: "2020-01-01", userId, managerId };
  return { ...user, id: present((await company.ask(AddEmployee, { input })).createEmployee).id };
}

export async function addLeave({ ask }: Company, employeeId: string, startDate: string, endDate = startDate) {
  await ask(AddLeave, { input: { employeeId, leaveType: "annual", startDate, endDate } });
}
