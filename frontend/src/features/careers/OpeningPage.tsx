import { Button } from "@mantine/core";
import { IconCheck, IconChevronLeft } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import { useState } from "react";
import { Panel } from "@/components/Panel";
import { ApplicationForm } from "./ApplicationForm";
import classes from "./Careers.module.css";
import type { Careers, Opening } from "./careers";
import { Heading } from "./Heading";
import { Message } from "./Message";

export function OpeningPage({ slug, careers, opening }: { slug: string; careers: Careers; opening: Opening }) {
  const [sentAs, setSentAs] = useState<string>();
  if (sentAs) {
    const back = (
      <Button variant="default" mt="lg" renderRoot={(props) => <Link to="." search={{}} {...props} />}>
        See all positions
      </Button>
    );
    return (
      <Message icon={IconCheck} color="green" title="Thank you for applying" action={back}>
        {careers.organization} has your application for {opening.title}, and can reach you at {sentAs}.
      </Message>
    );
  }
  return (
    <>
      <header>
        <Link to="." search={{}} activeOptions={{ exact: true }} className={classes.back}>
          <IconChevronLeft size={15} aria-hidden />
          Careers at {careers.organization}
        </Link>
        <Heading>{opening.title}</Heading>
        {opening.description && <p className={classes.lead}>{opening.description}</p>}
      </header>
      <Panel title="Your application" padded>
        <ApplicationForm slug={slug} postingId={opening.id} consentText={careers.consentText} onSent={setSentAs} />
      </Panel>
    </>
  );
}
