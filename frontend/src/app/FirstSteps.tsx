import { Button } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconCircleCheckFilled, IconCircleDashed } from "@tabler/icons-react";
import { lazy, Suspense } from "react";
import { DialogButton } from "@/components/DialogButton";
import { MoreLink } from "@/components/MoreLink";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import { useCan, useViewer } from "@/lib/viewer";
import { useFirstSteps } from "./useFirstSteps";

const EmployeeDialog = lazy(async () => ({
  default: (await import("@/features/people/EmployeeDialog")).EmployeeDialog,
}));

/** Leads whoever runs a new organization through filling it, until every step is done or they hide it. */
export function FirstSteps() {
  const { organization, visiting } = useViewer();
  const runsIt = useCan()("User", "create") && !visiting;
  const [hidden, setHidden] = useLocalStorage({
    key: `muster-first-steps-hidden-${organization.id}`,
    defaultValue: false,
    getInitialValueInEffect: false,
  });
  return runsIt && !hidden && <Checklist onHide={() => setHidden(true)} />;
}

function Checklist({ onHide }: { onHide: () => void }) {
  const steps = useFirstSteps();
  if (steps.every(({ done }) => done)) return null;
  const hide = (
    <Button size="xs" variant="subtle" onClick={onHide}>
      Hide
    </Button>
  );
  return (
    <Panel title="First steps" action={hide}>
      <Rows>
        <OwnRecord />
        {steps.map(({ title, hint, done, label, to, search }) => (
          <Row key={title} leading={<Tick done={done} />} title={title} detail={hint}>
            <MoreLink to={to} search={search}>
              {label}
            </MoreLink>
          </Row>
        ))}
      </Rows>
    </Panel>
  );
}

function OwnRecord() {
  const { employee } = useViewer();
  const can = useCan();
  if (!can("Employee", "create") || !can("Employee", "link")) return null;
  return (
    <Row
      leading={<Tick done={!!employee} />}
      title="Add yourself as an employee"
      detail="Your own leave, time and expenses are kept on that record."
    >
      {!employee && (
        <DialogButton label="Add me" size="xs">
          {(close) => (
            <Suspense>
              <EmployeeDialog own onClose={close} />
            </Suspense>
          )}
        </DialogButton>
      )}
    </Row>
  );
}

function Tick({ done }: { done: boolean }) {
  const Glyph = done ? IconCircleCheckFilled : IconCircleDashed;
  const color = done ? "var(--mantine-color-anchor)" : "var(--mantine-color-dimmed)";
  return <Glyph size={20} color={color} style={{ flex: "none" }} role="img" aria-label={done ? "Done" : "To do"} />;
}
