import { Dialog } from "@/components/Dialog";
import { Explanation } from "@/components/Explanation";
import { askWhy, type Question } from "@/lib/why";

export default function WhyDialog({ recordId, action, label }: Question) {
  return (
    <Dialog title={`Why “${label}” is blocked`} wide onClose={() => askWhy(undefined)}>
      <Explanation recordId={recordId} action={action} />
    </Dialog>
  );
}
