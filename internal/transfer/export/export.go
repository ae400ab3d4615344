// Package export turns lists and reports into CSV and XLSX files. Every cell comes from an engine.Seen
// or from a module's report, so a file holds nothing that the API would not show.
package export

import (
	"context"
	"io"
	"maps"
	"net/url"
	"slices"
	"strings"
	"time"

	"muster/internal/engine"
	"muster/internal/expense"
	"muster/internal/fault"
	"muster/internal/hiring"
	"muster/internal/identity"
	"muster/internal/leave"
	"muster/internal/notify"
	"muster/internal/people"
	"muster/internal/roles"
	"muster/internal/sheet"
	"muster/internal/timesheet"
)

// list is something that can be exported, by those who may export and read its object.
type list struct {
	object *engine.Object
	// plan takes the parameters that it knows. It reads nothing yet.
	plan func(*engine.Actor, *parameters) table
}

type table struct {
	header []any
	rows   func(ctx context.Context, emit emitter) error
}

type emitter func(cells ...any) error

var lists = map[string]list{
	"employees":        {people.Employees, employees},
	"departments":      {people.Departments, departments},
	"holidays":         {people.Calendars, holidays},
	"delegations":      {people.Delegations, delegations},
	"candidates":       {hiring.Candidates, candidates},
	"postings":         {hiring.Postings, postings},
	"hiring-report":    {hiring.Candidates, hiringReport},
	"leave-requests":   {leave.Requests, leaveRequests},
	"leave-balances":   {leave.Balances, leaveBalances},
	"leave-statement":  {leave.Balances, leaveStatement},
	"leave-rules":      {leave.Rules, leaveRules},
	"time-entries":     {timesheet.Entries, timeEntries},
	"time-report":      {timesheet.Entries, timeReport},
	"projects":         {timesheet.Projects, projects},
	"shifts":           {timesheet.Shifts, shifts},
	"expenses":         {expense.Expenses, expenses},
	"expense-totals":   {expense.Expenses, expenseTotals},
	"users":            {identity.Users, users},
	"api-keys":         {identity.Keys, keys},
	"role-assignments": {roles.Assignments, assignments},
	"deliveries":       {notify.Deliveries, deliveries},
	"log":              {engine.Events, events},
}

var (
	mediaTypes = map[string]string{
		"csv":  "text/csv; charset=utf-8",
		"xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
	}
	separators = map[string]byte{"comma": ',', "semicolon": ';', "tab": '\t'}
)

// Offered names the exports that the actor may take.
func Offered(a *engine.Actor) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(lists)), func(name string) bool { return !a.CanExport(lists[name].object) })
}

// File is an export that is permitted and yet to be read.
type File struct {
	// Name is the name to save it under.
	Name, MediaType string

	actor        *engine.Actor
	list, format string
	filters      []string
	style        sheet.CSVStyle
	table        table
}

// Prepare checks a request for a file such as employees.csv. A refusal by policy is logged.
func Prepare(ctx context.Context, a *engine.Actor, name string, query url.Values) (*File, error) {
	f := &File{actor: a}
	f.list, f.format, _ = strings.Cut(name, ".")
	l, known := lists[f.list]
	if f.MediaType = mediaTypes[f.format]; !known || f.MediaType == "" {
		return nil, fault.New(fault.NotFound, "There is no export %.60q. Add .csv or .xlsx to one of %s.", name, strings.Join(slices.Sorted(maps.Keys(lists)), ", "))
	}
	if err := a.RequireExport(ctx, l.object); err != nil {
		return nil, err
	}
	p := &parameters{sent: query}
	f.Name, f.table = f.list+"-"+a.Today.String()+"."+f.format, l.plan(a, p)
	f.filters = slices.DeleteFunc(slices.Clone(p.known), func(name string) bool { return !query.Has(name) })
	separator := "comma"
	if p.choice("decimal", "point", "point", "comma") == "comma" {
		f.style.DecimalComma, separator = true, "semicolon"
	}
	f.style.Separator = separators[p.choice("separator", separator, slices.Sorted(maps.Keys(separators))...)]
	return f, p.err()
}

// Send writes the file, and logs the export just before its first byte. After an error, what was written is not a whole file.
func (f *File) Send(ctx context.Context, out io.Writer) error {
	// The filters' values stay out of the log: they can name what its reader may not see, or someone who is erased later.
	what := f.list + "." + f.format
	if len(f.filters) > 0 {
		what += " with " + strings.Join(f.filters, ", ")
	}
	w, err := f.writer(&logged{out: out, log: func() error { return f.actor.LogExport(ctx, lists[f.list].object, what) }})
	if err != nil {
		return err
	}
	defer w.Close()
	if err := w.Write(f.table.header...); err != nil {
		return err
	}
	err = f.table.rows(ctx, func(cells ...any) error {
		for i, cell := range cells {
			if instant, ok := cell.(time.Time); ok {
				cells[i] = instant.In(f.actor.World.Location)
			}
		}
		return w.Write(cells...)
	})
	if err != nil {
		return err
	}
	return w.Finish()
}

func (f *File) writer(out io.Writer) (sheet.Writer, error) {
	if f.format == "xlsx" {
		return sheet.NewXLSXWriter(out, f.list)
	}
	return sheet.NewCSVWriter(out, f.style), nil
}

// logged lets no byte through before the log has its entry.
type logged struct {
	out  io.Writer
	log  func() error
	done bool
	err  error
}

func (l *logged) Write(p []byte) (int, error) {
	if !l.done {
		l.done, l.err = true, l.log()
	}
	if l.err != nil {
		return 0, l.err
	}
	return l.out.Write(p)
}
