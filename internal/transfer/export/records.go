package export

import (
	"context"
	"slices"

	"muster/internal/engine"
)

// records is the table of a list: its columns, then the id, then the custom fields.
func records[F any](a *engine.Actor, o *engine.Object, choose func(*engine.Actor, F) *engine.Selection, f F, order engine.Order, columns ...column) table {
	columns = slices.Concat(columns, []column{plain("Id", func(s *engine.Seen) any { return s.PublicID() })}, customColumns(a, o))
	header := make([]any, len(columns))
	for i, c := range columns {
		header[i] = c.label
	}
	// The actor is not narrowed as for a report: an edge may lead to a record that they only read.
	exportable := func(a *engine.Actor) *engine.Selection { return choose(a, f).Permitted(engine.Export) }
	return table{header, func(ctx context.Context, emit emitter) error {
		return eachRecord(ctx, a, o, exportable, order, func(s *engine.Seen) (err error) {
			cells := make([]any, len(columns))
			for i, c := range columns {
				if cells[i], err = c.value(ctx, s); err != nil {
					return err
				}
			}
			return emit(cells...)
		})
	}}
}

// whole is the selection of a list that has no filters.
func whole(a *engine.Actor, o *engine.Object) *engine.Selection { return a.Select(o) }

// eachRecord holds one page at a time, and no connection between pages. Each page is read under the
// rights of its own moment, so a slow download does not outlast a revocation.
func eachRecord(ctx context.Context, a *engine.Actor, exported *engine.Object, choose func(*engine.Actor) *engine.Selection, order engine.Order, visit func(*engine.Seen) error) error {
	for after := (*string)(nil); ; {
		page, err := choose(a).Page(ctx, order, new(engine.MaxPage), after)
		if err != nil {
			return err
		}
		for _, s := range page.Items {
			if err := visit(s); err != nil {
				return err
			}
		}
		if !page.HasNext {
			return nil
		}
		after = new(page.Cursor(page.Items[len(page.Items)-1]))
		if a, err = a.Gate.Admit(ctx, a.Claim); err != nil {
			return err
		}
		if err := a.RequireExport(ctx, exported); err != nil {
			return err
		}
	}
}
