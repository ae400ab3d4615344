import { Group, Text } from "@mantine/core";
import { DialogButton } from "@/components/DialogButton";
import { ExportMenu } from "@/components/ExportMenu";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { PeriodStepper } from "@/components/PeriodStepper";
import { formatDay, isDay } from "@/lib/days";
import { useCanFor } from "@/lib/useCanFor";
import { useFilters } from "@/lib/useFilters";
import { useViewer } from "@/lib/viewer";
import { AdjustDialog } from "./AdjustDialog";
import { BalanceCards } from "./BalanceCards";
import { dayInYear, nameOfYear } from "./leaveYear";
import { StatementDialog } from "./StatementDialog";
import { useBalances } from "./useBalances";

/** An employee's balances in the leave year that the address names. */
export function Balances({ employeeId }: { employeeId: string }) {
  const { today } = useViewer();
  const [filters, setFilters] = useFilters();
  const on = isDay(filters.on) ? filters.on : undefined;
  const load = useBalances(employeeId, on);
  const adjusts = useCanFor(employeeId)("LeaveBalance", "adjust");
  const year = load.data?.[0];

  function step(count: number) {
    const day = dayInYear(year?.yearStart ?? on ?? today, count, today);
    setFilters({ on: day === today ? null : day });
  }

  const stepper = (year || on) && (
    <PeriodStepper
      trailing
      unit="year"
      label={year ? nameOfYear(year) : (on?.slice(0, 4) ?? "")}
      onStep={step}
      onReset={on ? () => setFilters({ on: null }) : undefined}
    />
  );
  return (
    <Panel
      title="Balances"
      padded
      action={
        <Group gap="xs">
          {stepper}
          <ExportMenu
            small
            of={[
              { name: "leave-balances", label: "Balances", filter: { employeeId, on } },
              { name: "leave-statement", label: "Statements", filter: { employeeId, on } },
            ]}
          />
        </Group>
      }
    >
      <Loaded load={load}>
        {(balances) => (
          <BalanceCards
            balances={balances}
            actions={(balance, name) => (
              <>
                <DialogButton label="Statement" size="xs" variant="default">
                  {(close) => <StatementDialog balance={balance} name={name} onClose={close} />}
                </DialogButton>
                {adjusts && (
                  <DialogButton label="Adjust" size="xs" variant="default">
                    {(close) => (
                      <AdjustDialog
                        initial={{ employeeId, leaveType: balance.leaveType, on: on ?? today }}
                        name={name}
                        onClose={close}
                      />
                    )}
                  </DialogButton>
                )}
              </>
            )}
          />
        )}
      </Loaded>
      {on && (
        <Text size="xs" c="dimmed" mt="md">
          Grants and lapses are counted up to {formatDay(on)}.
        </Text>
      )}
    </Panel>
  );
}
