import { useDocumentTitle } from "@mantine/hooks";
import { IconDoorOff } from "@tabler/icons-react";
import { useParams } from "@tanstack/react-router";
import { Loaded } from "@/components/Loaded";
import { useFilters } from "@/lib/useFilters";
import { useLoad } from "@/lib/useLoad";
import classes from "./Careers.module.css";
import { CareersQuery } from "./careers";
import { Message } from "./Message";
import { OpeningPage } from "./OpeningPage";
import { Openings } from "./Openings";

/** An organization's public page. It needs no sign-in, and shows nothing of the app. */
export function CareersPage() {
  const { slug } = useParams({ from: "/careers/$slug" });
  const [{ posting }] = useFilters();
  const load = useLoad(CareersQuery, { slug });
  const careers = load.data?.careers;
  const opening = careers?.postings.find(({ id }) => id === posting);
  useDocumentTitle(careers ? `${opening?.title ?? "Careers"} at ${careers.organization}` : "Careers");

  function content() {
    if (careers && opening) return <OpeningPage key={opening.id} slug={slug} careers={careers} opening={opening} />;
    if (careers) return <Openings careers={careers} missed={!!posting} />;
    if (load.refusal?.code !== "NOT_FOUND") return <Loaded load={load}>{() => null}</Loaded>;
    return (
      <Message icon={IconDoorOff} color="slate" title="There is no careers page here">
        It may have been taken down, or the link may be mistyped. Ask whoever gave it to you.
      </Message>
    );
  }
  return <main className={classes.page}>{content()}</main>;
}
