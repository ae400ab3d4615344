import { Select, type SelectProps } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useState } from "react";
import type { DocumentInput } from "urql";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";

type Choice = { id: string; label: string | null };

export type PickerProps = Omit<SelectProps, "data" | "value"> & { value?: string | null };

type Props = PickerProps & {
  object: string;
  /** What to say when there is nothing to choose from at all. */
  none?: string;
  /** Names its connection `page`, and each record's name `label`. */
  query: DocumentInput<{ page: { nodes: Choice[] } }, { search?: string | null }>;
};

const NameQuery = graphql(`
  query RecordName($id: ID!) {
    node(id: $id) {
      id
      ... on Candidate { label: fullName }
      ... on Department { label: name }
      ... on Employee { label: fullName }
      ... on JobPosting { label: title }
      ... on Project { label: name }
      ... on User { label: name }
    }
  }
`);

/** Picks one record, searching on the server. */
export function RecordPicker({ object, query, none = "None to choose from", value, ...select }: Props) {
  const readable = useCan()(object, "read");
  const [typed, setTyped] = useState("");
  const [search] = useDebouncedValue(typed, 150);
  const [picked, setPicked] = useState<Choice>();

  const found = useLoad(query, { search: search || undefined }, { pause: !readable });
  const isKnown = !value || picked?.id === value;
  const named = useLoad(NameQuery, { id: value ?? "" }, { pause: !readable || isKnown }).data?.node;
  const current = isKnown ? picked : named && "label" in named ? named : undefined;

  const nothing = search ? "Nothing matches" : none;
  const choices = found.data?.page.nodes ?? [];
  const isListed = (id: string) => choices.some((choice) => choice.id === id);
  const all = current && current.id === value && !isListed(current.id) ? [current, ...choices] : choices;

  return (
    <Select
      searchable
      clearable={!select.required}
      allowDeselect={false}
      selectFirstOptionOnChange
      openOnFocus={false}
      placeholder={readable ? "Type to search" : undefined}
      nothingFoundMessage={found.refusal?.message ?? (found.data ? nothing : "Searching…")}
      {...select}
      disabled={select.disabled || !readable}
      value={value || null}
      data={all.map(({ id, label }) => ({ value: id, label: label ?? "Hidden name" }))}
      filter={({ options }) => options.filter((option) => !typed || ("value" in option && isListed(option.value)))}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onDropdownClose={() => setTyped("")}
      onChange={(id, option) => {
        if (option) setPicked({ id: option.value, label: option.label });
        select.onChange?.(id, option);
      }}
    />
  );
}
