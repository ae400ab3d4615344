import { ThemeIcon } from "@mantine/core";
import { IconDeviceTablet, IconKey } from "@tabler/icons-react";
import type { ResultOf } from "gql.tada";
import { RevokeButton } from "@/components/RevokeButton";
import { Row } from "@/components/Row";
import { Tag } from "@/components/Tag";
import { formatInstant, labelRole } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useCan } from "@/lib/viewer";

export const KeyFields = graphql(`
  fragment KeyFields on ApiKey { id name type roles { id name } createdAt createdBy { id name } expiresAt revokedAt }
`);

const RevokeMutation = graphql("mutation RevokeApiKey($id: ID!) { revokeApiKey(id: $id) { id } }");

export function KeyRow({ apiKey }: { apiKey: ResultOf<typeof KeyFields> }) {
  const { id, name, type, roles, createdAt, createdBy, expiresAt, revokedAt } = apiKey;
  const revocable = useCan()("ApiKey", "revoke");
  const expired = !!expiresAt && Date.parse(expiresAt) < Date.now();
  const Glyph = type === "DEVICE" ? IconDeviceTablet : IconKey;
  const facts = [
    type === "DEVICE" ? "Device" : "API key",
    `Made ${formatInstant(createdAt)}${createdBy?.name ? ` by ${createdBy.name}` : ""}`,
    revokedAt ? `Ended ${formatInstant(revokedAt)}` : expiresAt && `Until ${formatInstant(expiresAt)}`,
  ];
  return (
    <Row
      leading={
        <ThemeIcon variant="default" c="dimmed" size={32} radius="xl">
          <Glyph size={16} aria-hidden />
        </ThemeIcon>
      }
      title={name}
      detail={facts.filter(Boolean).join(" · ")}
    >
      {roles.map((role) => (
        <Tag key={role.id}>{labelRole(role.name)}</Tag>
      ))}
      {revokedAt ? <Tag color="red">Revoked</Tag> : expired && <Tag color="amber">Expired</Tag>}
      {revocable && !revokedAt && !expired && (
        <RevokeButton name={name} onRevoke={() => mutate(RevokeMutation, { id })} />
      )}
    </Row>
  );
}
