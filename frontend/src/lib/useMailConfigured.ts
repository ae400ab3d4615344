import { graphql } from "./graphql";
import { useLoad } from "./useLoad";

export const MailConfiguredQuery = graphql("query MailConfigured { mailConfigured }");

/** Whether the server can send mail; undefined until it has said. */
export function useMailConfigured(): boolean | undefined {
  return useLoad(MailConfiguredQuery, {}).data?.mailConfigured;
}
