import { Loaded } from "@/components/Loaded";
import { MoreLink } from "@/components/MoreLink";
import { Panel } from "@/components/Panel";
import { BalanceCards } from "./BalanceCards";
import { useBalances } from "./useBalances";

export function MyBalances() {
  return (
    <Panel title="My leave this year" padded action={<MoreLink to="/leave">Details</MoreLink>}>
      <Loaded load={useBalances()}>{(balances) => <BalanceCards balances={balances} />}</Loaded>
    </Panel>
  );
}
