const options: Partial<Record<string, string>> = {
  dateOrder: "the order of dates",
  decimalMark: "the decimal mark",
  encoding: "the encoding",
  sheet: "the sheet",
  columns: "the columns below",
  holidayCalendarId: "the calendar",
};

/** The server names options as a script sets them. Here they have controls, or a question of their own. */
export function inWords(message: string): string {
  return message
    .replace(/ Set the option create\w+ to create it\.$/, "")
    .replace(/the option (\w+)/g, (whole: string, name: string) => options[name] ?? whole);
}
