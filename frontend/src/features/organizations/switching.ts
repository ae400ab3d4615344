import { graphql } from "@/lib/graphql";
import { notifyRefused } from "@/lib/notify";
import { send } from "@/lib/request";

const SwitchMutation = graphql("mutation Switch($slug: String!) { switchOrganization(slug: $slug) { expiresAt } }");

/** Loading afresh leaves nothing in memory from the organization before. */
export const arrive = () => location.assign("/");

export async function switchTo(slug: string) {
  const { refusal } = await send(SwitchMutation, { slug });
  if (refusal) notifyRefused("You are still here", refusal.message);
  else arrive();
}
