import { graphql } from "@/lib/graphql";
import { type Company, present, unique } from "./company";

const AddPosting = graphql("mutation ($title: String!) { createJobPosting(input: { title: $title }) { id } }");
const AddCandidate = graphql("mutation ($input: CandidateInput!) { createCandidate(input: $input) { id } }");
const Fire = graphql("mutation ($event: String!, $id: ID!) { fire(event: $event, ids: [$id]) { message } }");
const AddRole = graphql("mutation ($name: String!) { createRole(input: { name: $name }) { id } }");
const Invite = graphql("mutation ($input: InviteUserInput!) { inviteUser(input: $input) { token } }");
const Accept = graphql(`
  mutation ($token: String!, $password: String!) { acceptInvitation(token: $token, password: $password) { token } }
`);

export const emailOf = (name: string) => `${name.toLowerCase().replaceAll(" ", ".")}@example.com`;

export async function addPosting({ ask }: Company) {
  const title = unique("Cartographer");
  const { id } = present((await ask(AddPosting, { title })).createJobPosting);
  return { id, title, board: `/pipeline?posting=${id}` };
}

export async function addCandidate(
  { ask }: Company,
  jobPostingId: string,
  { resume = true, events = [] as string[] } = {},
) {
  const name = unique("Robin");
  const input = {
    jobPostingId,
    fullName: name,
    email: emailOf(name),
    resumeText: resume ? "Ten years of maps." : null,
  };
  const { id } = present((await ask(AddCandidate, { input })).createCandidate);
  for (const event of events) {
    const refusal = (await ask(Fire, { event, id })).fire?.[0]?.message;
    if (refusal) throw new Error(refusal);
  }
  return { id, name };
}

export async function addRole({ ask }: Company, name: string) {
  return present((await ask(AddRole, { name })).createRole).id;
}

export async function addUser({ ask }: Company, roleIds?: string[]) {
  const name = unique("Sam");
  const user = { name, email: emailOf(name), password: unique("first password") };
  const { token } = present((await ask(Invite, { input: { name, email: user.email, roleIds } })).inviteUser);
  await ask(Accept, { token, password: user.password });
  return user;
}

const Permit = graphql("mutation ($changes: [PolicyInput!]!) { setPolicies(changes: $changes) { id } }");

/** A role that permits the given `Object action` cells, and a user who holds only that. */
export async function addHolder(company: Company, ...cells: string[]) {
  const role = unique("Scout");
  const roleId = await addRole(company, role);
  const changes = cells.map((cell) => {
    const [object = "", action = ""] = cell.split(" ");
    return { roleId, object, action, effect: "PERMIT" as const };
  });
  if (changes.length > 0) await company.ask(Permit, { changes });
  return { role, roleId, user: await addUser(company, [roleId]) };
}
