import { Anchor, Radio, Text } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { IconUpload } from "@tabler/icons-react";
import { useState } from "react";
import { EmptyState } from "@/components/EmptyState";
import { notifyRefused } from "@/lib/notify";
import { ChooseButton } from "./ChooseButton";
import { saveCsv } from "./csv";
import type { Kind } from "./kinds";
import classes from "./Start.module.css";
import { takeFile } from "./takeFile";

type Props = { offered: Kind[]; kind: Kind; onKind: (slug: string) => void; onFile: (file: File) => void };

export function Start({ offered, kind, onKind, onFile }: Props) {
  const dragging = useDrop(onFile);
  return (
    <>
      <Radio.Group label="What does the file hold?" value={kind.slug} onChange={onKind}>
        <div className={classes.kinds}>
          {offered.map(({ slug, label, icon: Glyph }) => (
            <Radio.Card key={slug} value={slug} className={classes.kind}>
              <Glyph size={18} stroke={1.6} aria-hidden />
              {label}
            </Radio.Card>
          ))}
        </div>
      </Radio.Group>
      <div className={classes.drop} data-dragging={dragging || undefined}>
        <EmptyState icon={IconUpload} title={`Drop a file of ${kind.many} here`} hint={kind.hint}>
          <ChooseButton kind={kind} onFile={onFile}>
            Choose a file
          </ChooseButton>
          <Text c="dimmed" size="sm" mt="sm">
            {kind.name === "HOLIDAYS" ? "A calendar (.ics), CSV" : "CSV"}, TSV or Excel (.xlsx), up to 25 MB.
          </Text>
          <Anchor component="button" size="sm" onClick={() => saveCsv(`${kind.slug}-template.csv`, kind.template)}>
            Download a template
          </Anchor>
        </EmptyState>
      </div>
    </>
  );
}

/** The whole window takes the drop: after a near miss the browser would open the file instead. */
function useDrop(onFile: (file: File) => void) {
  const [dragging, setDragging] = useState(false);
  useWindowEvent("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setDragging(true);
  });
  useWindowEvent("dragleave", (event) => event.relatedTarget || setDragging(false));
  useWindowEvent("drop", (event) => {
    event.preventDefault();
    setDragging(false);
    const [file, another] = event.dataTransfer?.files ?? [];
    if (another) notifyRefused("One file at a time", "Drop the first, and the next when it is in.");
    else void takeFile(file, onFile);
  });
  return dragging;
}
