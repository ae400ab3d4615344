import { randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { TadaDocumentNode } from "gql.tada";
import { type DocumentNode, print } from "graphql";
import { graphql } from "@/lib/graphql";
import type { Server } from "./server";

export type SignIn = { role: string; name: string; email: string; password: string };

/** Keeps one test's records apart from another's. */
export const unique = (name: string) => `${name} ${randomUUID().slice(0, 6)}`;

export const LoginMutation = graphql(`
  mutation Login($email: String!, $password: String!) { login(email: $email, password: $password) { token } }
`);

export function present<Value>(value: Value | null | undefined): Value {
  if (value === null || value === undefined) throw new Error("A value is missing.");
  return value;
}

export type Company = Awaited<ReturnType<typeof demoCompany>>;

/** The demo company's sign-ins, and its API as the owner, for arranging what a test needs. */
export async function demoCompany({ url, data }: Server) {
  const signIns: SignIn[] = JSON.parse(await readFile(join(data, "demo-sign-ins.json"), "utf8"));
  const signInOf = (role: string) => present(signIns.find((signIn) => signIn.role === role));
  let token: string | undefined;

  async function ask<Data, Variables>(
    operation: TadaDocumentNode<Data, Variables>,
    variables: NoInfer<Variables>,
  ): Promise<Data> {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) },
      body: JSON.stringify({ query: print(operation as DocumentNode), variables }),
    });
    const { data, errors } = await response.json();
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  }

  const { email, password } = signInOf("owner");
  token = (await ask(LoginMutation, { email, password })).login?.token;
  return { url, data, signIns, signInOf, ask };
}
