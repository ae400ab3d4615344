package engine

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"muster/internal/access"
)

// CanExport reports whether the actor could export any record of the object at all.
func (a *Actor) CanExport(o *Object) bool { return a.Can(o.Name, Export) && a.Can(o.Name, access.Read) }

// RequireExport is the first step of an export, which needs both export and read.
func (a *Actor) RequireExport(ctx context.Context, o *Object) error {
	for _, action := range []string{Export, access.Read} {
		if decision := a.Grant(o.Name, action).Possible(); !decision.Allowed {
			return a.Refuse(ctx, o.Name, Export, uuid.Nil, decision.Reason())
		}
	}
	return nil
}

// LogExport writes to the log that a file is about to leave.
func (a *Actor) LogExport(ctx context.Context, o *Object, what string) error {
	_, err := a.Write(ctx, Shared, func(tx *Tx) error {
		tx.Note(o, Export, uuid.Nil, what)
		return tx.RequireExport(ctx, o)
	})
	return err
}

var exportsOnly = &access.Rule{Name: "An export holds only what may be exported"}

// Exporting returns the actor as one who reads, of an object, only the records that they may also export.
// A report that is made for this actor counts no others.
func (a *Actor) Exporting(o *Object) *Actor {
	narrowed := a.In(a.World)
	reading := narrowed.Grant(o.Name, access.Read)
	reading.Rules = append(reading.Rules, access.Clause{Rule: exportsOnly, Records: access.Not(a.Grant(o.Name, Export).Where())})
	return narrowed
}

// CustomColumns lists the object's custom fields that are not archived.
func (a *Actor) CustomColumns(o *Object) []*access.Field {
	return slices.DeleteFunc(slices.Clone(a.World.Access.Catalog.Object(o.Name).Fields), func(f *access.Field) bool {
		_, isCustom := access.CustomKey(f.Name)
		return !isCustom || !f.Writable
	})
}

// CustomCell returns a custom field's value as the actor may see it, in the type of its kind.
func (s *Seen) CustomCell(field *access.Field) any {
	switch s.sight.Of(field.Name) {
	case access.Plain:
		return s.record.customValue(field.Name)
	case access.Masked:
		return mask(field)
	default:
		return nil
	}
}
