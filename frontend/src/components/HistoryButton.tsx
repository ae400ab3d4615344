import { IconHistory } from "@tabler/icons-react";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { Dialog } from "./Dialog";
import { DialogButton } from "./DialogButton";
import { History, HistoryFields } from "./History";
import { Loaded, NotFound } from "./Loaded";

const RecordHistoryQuery = graphql(
  `
    query RecordHistory($id: ID!) {
      node(id: $id) { id ... on Stateful { history { ...HistoryFields } } }
    }
  `,
  [HistoryFields],
);

/** Opens the history of a record that has no page of its own. */
export function HistoryButton({ id }: { id: string }) {
  return (
    <DialogButton label="History" icon={IconHistory} iconOnly>
      {(close) => <HistoryDialog id={id} onClose={close} />}
    </DialogButton>
  );
}

function HistoryDialog({ id, onClose }: { id: string; onClose: () => void }) {
  return (
    <Dialog title="History" onClose={onClose}>
      <Loaded load={useLoad(RecordHistoryQuery, { id })}>
        {({ node }) => (node && "history" in node ? <History events={node.history.toReversed()} /> : <NotFound />)}
      </Loaded>
    </Dialog>
  );
}
