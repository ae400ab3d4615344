import { Checkbox, Radio, Select, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { Panel } from "@/components/Panel";
import { useCan, useStates } from "@/lib/viewer";
import { CalendarChoice } from "./CalendarChoice";
import { encodings } from "./encodings";
import type { ProblemGroup } from "./groupProblems";
import type { Kind } from "./kinds";
import { type Labelled, Question } from "./Question";
import type { Choices, Options, Report } from "./report";

type Props = Choices & { kind: Kind; report: Report; problems: ProblemGroup[] };
type Entry = {
  option: keyof Options;
  text: string;
  hint?: string;
  always?: boolean;
  control: (label: Labelled) => ReactNode;
};

/** A question appears when a problem asks for it, and stays once answered, so that the answer can be changed. */
export function Questions({ kind, report: { sheets, notes, headers }, problems, options, onChange }: Props) {
  const states = useStates(kind.lifecycle ?? "");
  const seesCalendars = useCan()("HolidayCalendar", "read");

  const either = (option: "dateOrder" | "decimalMark", answers: Record<string, string>) => (label: Labelled) => (
    <Stack gap={8} role="radiogroup" {...label}>
      {Object.entries(answers).map(([value, words]) => (
        <Radio
          key={value}
          name={option}
          label={words}
          checked={options[option] === value}
          onChange={() => onChange({ [option]: value })}
        />
      ))}
    </Stack>
  );
  const agree = (option: "createProjects" | "createPostings", words: string) => () => (
    <Checkbox
      label={words}
      checked={!!options[option]}
      onChange={({ target }) => onChange({ [option]: target.checked })}
    />
  );
  // Another sheet or encoding has other headers, so the mapping by hand goes.
  const reread = (option: "sheet" | "encoding", data: typeof encodings, placeholder: string) => (label: Labelled) => (
    <Select
      {...label}
      data={data}
      placeholder={placeholder}
      value={options[option] ?? null}
      onChange={(value) => onChange({ [option]: value, columns: undefined })}
    />
  );

  const entries: Entry[] = [
    {
      option: "sheet",
      text: "Which sheet should be read?",
      always: sheets.length > 1,
      control: reread(
        "sheet",
        sheets.map((name) => ({ value: name, label: name })),
        "Choose a sheet",
      ),
    },
    {
      option: "encoding",
      text: "Which alphabet was the file saved in?",
      hint: "Choose the one that makes the names in the preview look right.",
      // A wrong guess causes no problem: only a reader sees it.
      always: notes.some((note) => note.includes("Windows-1252")),
      control: reread("encoding", encodings, "Western European"),
    },
    {
      option: "dateOrder",
      text: "Does the day or the month come first?",
      control: either("dateOrder", {
        DAY_FIRST: "Day first: 03/04 is 3 April",
        MONTH_FIRST: "Month first: 03/04 is March 4",
      }),
    },
    {
      option: "decimalMark",
      text: "Which mark starts the decimals?",
      control: either("decimalMark", {
        POINT: "The point: 1.250 is one and a quarter",
        COMMA: "The comma: 1,250 is one and a quarter",
      }),
    },
    {
      option: "createProjects",
      text: "Create the projects that are missing?",
      control: agree("createProjects", "Yes, create the projects"),
    },
    {
      option: "createPostings",
      text: "Create the job postings that are missing?",
      control: agree("createPostings", "Yes, create the postings"),
    },
    {
      option: "holidayCalendarId",
      text: "Which calendar do these holidays go into?",
      always: kind.name === "HOLIDAYS" && seesCalendars,
      control: (label) => (
        <CalendarChoice
          label={label}
          value={options.holidayCalendarId}
          onChange={(holidayCalendarId) => onChange({ holidayCalendarId })}
        />
      ),
    },
    {
      option: "status",
      text: "Which status should rows without one get?",
      hint: "Choose a later one to bring in history. Nobody is mailed about it.",
      always: states.length > 0 && headers.length > 0,
      control: (label) => (
        <Select
          {...label}
          data={states.map(({ name, label }) => ({ value: name, label }))}
          allowDeselect={false}
          value={options.status ?? states[0]?.name}
          onChange={(status) => onChange({ status })}
        />
      ),
    },
  ];

  const asked = entries
    .map((entry) => ({ ...entry, problems: problems.filter(({ option }) => option === entry.option) }))
    .filter(({ option, always, problems }) => always || problems.length > 0 || options[option] !== undefined);
  if (asked.length === 0) return null;
  return (
    <Panel title="Questions">
      {asked.map(({ option, text, hint, problems, control }) => (
        <Question key={option} text={text} hint={hint} problems={problems}>
          {control}
        </Question>
      ))}
    </Panel>
  );
}
