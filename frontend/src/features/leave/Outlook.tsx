import { Group, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { VariablesOf } from "gql.tada";
import { isDay } from "@/lib/days";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { describeRest } from "./leaveYear";
import classes from "./Outlook.module.css";
import { WhoIsAway } from "./WhoIsAway";

const QuoteQuery = graphql(`
  query LeaveQuote($input: LeaveRequestInput!) {
    leaveQuote(input: $input) { days problem balances { yearStart yearEnd available } }
  }
`);

type Draft = VariablesOf<typeof QuoteQuery>["input"];

type Props = {
  draft: Draft;
  /** Holds the answer while the request is sent, which would otherwise be found to overlap itself. */
  frozen: boolean;
  /** A refusal that the form already shows. */
  alreadySaid?: string;
};

/** What a request would cost and leave over, and who else is away. */
export function Outlook({ draft, frozen, alreadySaid }: Props) {
  const [settled] = useDebouncedValue(JSON.stringify(draft), 150);
  const input: Draft = JSON.parse(settled);
  const dated = isDay(input.startDate) && isDay(input.endDate);
  const seesOthers = useCan()("LeaveRequest", "read");
  const { data, refusal } = useLoad(QuoteQuery, { input }, { pause: frozen || !dated || !input.leaveType });
  const quote = dated ? data?.leaveQuote : undefined;
  const problem = dated && (refusal?.message ?? quote?.problem);
  return (
    <div className={classes.outlook}>
      <div role="status" aria-label="Cost">
        {!quote && !problem && <Text c="dimmed">{dated ? "Counting…" : "Pick the days to see what they cost."}</Text>}
        {quote?.days && (
          <Group justify="space-between" align="baseline" gap="xs">
            <Text fw={600}>Costs {formatCount(quote.days, "day")}</Text>
            <div>
              {quote.balances.map((balance) => (
                <Text key={balance.yearStart} size="sm" c="dimmed" ta="right">
                  {describeRest(balance)}
                </Text>
              ))}
            </div>
          </Group>
        )}
        {problem && problem !== alreadySaid && (
          <div className={classes.problem} data-tone="amber">
            <IconAlertTriangle size={15} aria-hidden />
            {problem}
          </div>
        )}
      </div>
      {dated && seesOthers && input.startDate <= input.endDate && (
        <WhoIsAway from={input.startDate} to={input.endDate} employeeId={input.employeeId} />
      )}
    </div>
  );
}
