import { Box, Input, Radio, SegmentedControl, Stack, Text } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconDownload } from "@tabler/icons-react";
import { useEffect, useId, useRef, useState } from "react";
import { download, type ExportFilter, type ExportStyle, exportUrl, styleOf } from "@/lib/exportFile";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { FormDialog } from "./Dialog";
import { DialogButton } from "./DialogButton";

const ExportsQuery = graphql("query Exports { exports }");

/** `name` is the server's; `filter` is what narrows the list on screen. */
type List = { name: string; label: string; filter?: ExportFilter };

/** Offers those of the lists that the viewer may export, at the end of its row. `small` fits a panel's heading. */
export function ExportMenu({ of, small }: { of: List[]; small?: boolean }) {
  const permitted = useLoad(ExportsQuery, {}).data?.exports;
  const [first, ...others] = of.filter(({ name }) => permitted?.includes(name));
  if (!first) return null;
  return (
    <Box ml="auto">
      <DialogButton label="Export" icon={IconDownload} variant="default" size={small ? "xs" : undefined}>
        {(close) => <ExportDialog lists={[first, ...others]} onClose={close} />}
      </DialogButton>
    </Box>
  );
}

function ExportDialog({ lists, onClose }: { lists: [List, ...List[]]; onClose: () => void }) {
  const [chosen, choose] = useState<string>();
  const { name, label, filter = {} } = lists.find((list) => list.name === chosen) ?? lists[0];
  const [remembered, remember] = useLocalStorage<Partial<ExportStyle> | null>({
    key: "muster-export",
    defaultValue: null,
    getInitialValueInEffect: false,
  });
  const style = styleOf(remembered, new Intl.NumberFormat().resolvedOptions().locale);
  const change = (part: Partial<ExportStyle>) => remember({ ...remembered, ...part });

  const underWay = useRef<AbortController>(null);
  useEffect(() => () => underWay.current?.abort(), []);
  function start() {
    underWay.current = new AbortController();
    return download(exportUrl(name, filter, style), underWay.current.signal);
  }

  return (
    <FormDialog
      title={lists.length > 1 ? "Export" : `Export ${label.toLowerCase()}`}
      submitLabel="Download"
      onSubmit={start}
      onClose={onClose}
    >
      {lists.length > 1 && (
        <Radio.Group label="What" value={name} onChange={choose}>
          <Stack gap={8} mt={6}>
            {lists.map((list) => (
              <Radio key={list.name} value={list.name} label={list.label} />
            ))}
          </Stack>
        </Radio.Group>
      )}
      <Choice
        label="Format"
        options={{ xlsx: "Excel", csv: "CSV" }}
        value={style.format}
        onChange={(format) => change({ format })}
      />
      {style.format === "csv" && (
        <>
          <Choice
            label="Separator"
            options={{ comma: "Comma", semicolon: "Semicolon", tab: "Tab" }}
            value={style.separator}
            onChange={(separator) => change({ separator })}
          />
          <Choice
            label="Decimal mark"
            options={{ point: "Point (7.5)", comma: "Comma (7,5)" }}
            value={style.decimal}
            onChange={(decimal) => change({ decimal })}
          />
        </>
      )}
      <Text size="sm" c="dimmed">
        The file follows this page’s filters and holds what you may export. Each export is logged.
      </Text>
    </FormDialog>
  );
}

type ChoiceProps<Value extends string> = {
  label: string;
  options: Record<Value, string>;
  value: Value;
  onChange: (value: Value) => void;
};

function Choice<Value extends string>({ label, options, value, onChange }: ChoiceProps<Value>) {
  const id = useId();
  return (
    <Input.Wrapper label={label} labelElement="div" labelProps={{ id }}>
      <SegmentedControl
        aria-labelledby={id}
        fullWidth
        mt={4}
        data={Object.entries<string>(options).map(([value, label]) => ({ value, label }))}
        value={value}
        onChange={(chosen) => onChange(chosen as Value)}
      />
    </Input.Wrapper>
  );
}
