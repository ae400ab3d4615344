package imports

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"muster/internal/fault"
	"muster/internal/sheet"
)

const (
	previewRows = 20
	shownLength = 80
	namedInNote = 20
)

// What becomes of a row.
const (
	created   = "created"
	updated   = "updated"
	unchanged = "unchanged"
	skipped   = "skipped"
	troubled  = "problem"
)

// Report is what an import did, or would do.
type Report struct {
	Created, Updated, Unchanged int
	Problems                    []*Problem
	Columns                     any
	Preview                     []any
	Headers                     []*Header
	Fields                      []*Field
	Sheets, Notes               []string
}

// Problem is one thing that is wrong with a file.
type Problem struct {
	Row            *int
	Column, Option *string
	Message        string
}

// Header is a column of the file.
type Header struct {
	Name           string
	Example, Field *string
}

// Field is what a column can hold.
type Field struct{ Name, Label string }

func problemf(option, format string, args ...any) error {
	return &sheet.Problem{Option: option, Message: fmt.Sprintf(format, args...)}
}

func shortened(text string) string {
	if runes := []rune(text); len(runes) > shownLength {
		return string(runes[:shownLength]) + "…"
	}
	return text
}

func quoted(text string) string { return "“" + shortened(text) + "”" }

// problem reports one in a row, or with 0 in the file. A question about the whole file is asked once.
func (j *job) problem(row int, f *field, err error) {
	j.outcome(row, troubled)
	p := &Problem{Message: err.Error()}
	if known, ok := errors.AsType[*sheet.Problem](err); ok && known.Option != "" {
		p.Option, p.Message = &known.Option, known.Message
		question := map[string]string{sheet.OptionDateOrder: known.Option, sheet.OptionDecimalMark: known.Option, "columns": known.Message}[known.Option]
		if question != "" && j.said[question] {
			return
		}
		j.said[question] = true
	}
	if row > 0 {
		p.Row = &row
	}
	if at := slices.Index(j.columns, f); f != nil && at >= 0 {
		p.Column = &j.table.Headers[at]
	}
	j.report.Problems = append(j.report.Problems, p)
}

// refused reports the gate's refusal of a row, at the column that it is about.
func (j *job) refused(row int, refusal *fault.Error) {
	about, _ := cmp.Or(refusal.Details["field"], refusal.Details["guard"]).(string)
	for _, f := range j.fields {
		if j.has(f.name) && (f.name == about || slices.Contains(f.feeds, about)) {
			j.problem(row, f, refusal)
			return
		}
	}
	j.problem(row, nil, refusal)
}

// note says something once.
func (j *job) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !j.said[text] {
		j.said[text], j.report.Notes = true, append(j.report.Notes, text)
	}
}

func (j *job) startPreview(row int) {
	if len(j.previews) < previewRows {
		j.previews[row] = map[string]any{"row": row}
	}
}

func (j *job) show(row int, name string, value any) {
	if preview := j.previews[row]; preview != nil {
		preview[name] = j.inWords(j.field(name), value)
	}
}

func (j *job) outcome(row int, outcome string) {
	if preview := j.previews[row]; preview != nil {
		preview["outcome"] = outcome
	}
	j.count(outcome)
}

func (j *job) count(outcome string) {
	switch outcome {
	case created:
		j.report.Created++
	case updated:
		j.report.Updated++
	case unchanged:
		j.report.Unchanged++
	}
	j.progress.done.Store(min(j.progress.done.Load()+1, j.progress.total.Load()))
}

func (j *job) noteMade() {
	for _, o := range j.actor.Gate.Objects() {
		names := j.made[o]
		var shown []string
		for _, name := range names[:min(len(names), namedInNote)] {
			shown = append(shown, quoted(name))
		}
		if more := len(names) - len(shown); more > 0 {
			shown = append(shown, fmt.Sprintf("and %d more", more))
		}
		if len(names) > 0 {
			j.note("New %s: %s.", strings.ToLower(o.Label), strings.Join(shown, ", "))
		}
	}
}

func (j *job) finish() *Report {
	j.noteMade()
	r, columns := j.report, map[string]*string{}
	for _, header := range r.Headers {
		columns[header.Name] = header.Field
	}
	r.Columns = columns
	for _, f := range j.fields {
		r.Fields = append(r.Fields, &Field{f.name, f.label})
	}
	for _, row := range slices.Sorted(maps.Keys(j.previews)) {
		r.Preview = append(r.Preview, j.previews[row])
	}
	slices.SortStableFunc(r.Problems, func(a, b *Problem) int { return or(a.Row) - or(b.Row) })
	if len(r.Problems) > 0 {
		r.Created, r.Updated, r.Unchanged = 0, 0, 0
	}
	return r
}
