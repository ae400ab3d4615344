import { SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconPencil, IconReceipt } from "@tabler/icons-react";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import { formatMoney } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { parseAmount, unreadableAmount } from "./amount";
import { CurrencyPicker } from "./CurrencyPicker";

const LimitsQuery = graphql("query ReceiptLimits { receiptLimits { id currency amount } }");

const SetMutation = graphql(`
  mutation SetReceiptLimit($currency: String!, $amount: Decimal!) {
    setReceiptLimit(currency: $currency, amount: $amount) { id }
  }
`);

type Limit = { currency: string; amount: string };

export const useReceiptLimits = () => useLoad(LimitsQuery, {}, { pause: !useCan()("ReceiptLimit", "read") });

export function ReceiptLimits() {
  const add = (
    <DialogButton label="Set a limit" size="xs" variant="default">
      {(close) => <LimitDialog onClose={close} />}
    </DialogButton>
  );
  return (
    <Panel title="When a receipt is needed" action={add}>
      <Loaded load={useReceiptLimits()}>
        {({ receiptLimits }) =>
          receiptLimits.length === 0 ? (
            <EmptyState
              icon={IconReceipt}
              title="No limits yet"
              hint="Set one for a currency, so that small expenses need no receipt."
            />
          ) : (
            <Rows>
              {receiptLimits.map((limit) => (
                <Row key={limit.id} title={limit.currency}>
                  {Number(limit.amount) > 0 ? `Above ${formatMoney(limit.amount, limit.currency)}` : "Always"}
                  <DialogButton label={`Edit the limit for ${limit.currency}`} icon={IconPencil} iconOnly>
                    {(close) => <LimitDialog limit={limit} onClose={close} />}
                  </DialogButton>
                </Row>
              ))}
            </Rows>
          )
        }
      </Loaded>
    </Panel>
  );
}

function LimitDialog({ limit, onClose }: { limit?: Limit; onClose: () => void }) {
  const form = useForm({ initialValues: { currency: limit?.currency ?? "", amount: limit?.amount ?? "" } });

  async function save() {
    const { currency } = form.values;
    const amount = parseAmount(form.values.amount, currency);
    return amount ? mutate(SetMutation, { currency, amount }) : { refusal: unreadableAmount };
  }

  return (
    <FormDialog title="Receipt limit" form={form} submitLabel="Save" done="Saved." onSubmit={save} onClose={onClose}>
      <SimpleGrid cols={2} spacing="sm">
        <CurrencyPicker
          required
          disabled={!!limit}
          data-autofocus={!limit || undefined}
          {...form.getInputProps("currency")}
        />
        <TextInput
          label="Needed above"
          placeholder="0 for always"
          inputMode="decimal"
          required
          data-autofocus
          {...form.getInputProps("amount")}
        />
      </SimpleGrid>
    </FormDialog>
  );
}
