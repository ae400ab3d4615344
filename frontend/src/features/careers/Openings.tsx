import { Text } from "@mantine/core";
import { IconChevronRight, IconInfoCircle, IconSpeakerphone } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import { EmptyState } from "@/components/EmptyState";
import { Notice } from "@/components/Notice";
import { Panel } from "@/components/Panel";
import classes from "./Careers.module.css";
import type { Careers } from "./careers";
import { Heading } from "./Heading";

/** `missed` says that the address names a posting that is not among them. */
export function Openings({ careers, missed }: { careers: Careers; missed: boolean }) {
  const { organization, intro, postings } = careers;
  return (
    <>
      <header>
        <Heading>{`Careers at ${organization}`}</Heading>
        {intro && <p className={classes.lead}>{intro}</p>}
      </header>
      {missed && (
        <Notice color="amber" icon={IconInfoCircle}>
          That position is no longer open.
        </Notice>
      )}
      <Panel title="Open positions">
        {postings.length === 0 ? (
          <EmptyState icon={IconSpeakerphone} title="None at the moment" hint="Please look in again another time." />
        ) : (
          <ul className={classes.openings}>
            {postings.map(({ id, title, description }) => (
              <li key={id}>
                <div>
                  <Link to="." search={{ posting: id }}>
                    {title}
                  </Link>
                  {description && (
                    <Text c="dimmed" lineClamp={2} mt={2}>
                      {description}
                    </Text>
                  )}
                </div>
                <IconChevronRight size={18} aria-hidden />
              </li>
            ))}
          </ul>
        )}
      </Panel>
    </>
  );
}
