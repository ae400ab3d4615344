import { Button } from "@mantine/core";
import { IconEye } from "@tabler/icons-react";
import { useSession } from "@/lib/viewer";
import { switchTo } from "./switching";
import classes from "./VisitBanner.module.css";

export function VisitBanner() {
  const { viewer, myOrganizations } = useSession();
  const home = myOrganizations[0];
  return (
    <section className={classes.banner} data-tone="amber" aria-label="Visit">
      <IconEye size={16} aria-hidden />
      <p>
        <strong>
          You are visiting {viewer.organization.name} as platform {viewer.isPlatformAdmin ? "admin" : "staff"}.
        </strong>{" "}
        <span>Your reason is in their log.</span>
      </p>
      {home && (
        <Button size="compact-sm" variant="default" flex="none" onClick={() => switchTo(home.slug)}>
          End visit
        </Button>
      )}
    </section>
  );
}
