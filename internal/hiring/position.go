package hiring

import (
	"context"
	"time"

	"github.com/shopspring/decimal"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
)

// Past this many decimals, two candidates share a position and their ids decide.
const positionDecimals = 20

// topPosition falls with time, so what is new comes first.
func topPosition(at time.Time) decimal.Decimal { return decimal.NewFromInt(-at.UnixMicro()) }

// PlaceImported keeps a file's order among the candidates who applied at one instant.
func PlaceImported(candidate *engine.Record, row int) {
	Position.Set(candidate, topPosition(engine.CreatedAt.Of(candidate)).Add(decimal.New(int64(row), -7)))
}

// Move puts a candidate directly after another in their column, or with nil at its top. It is an
// update of position, worked out from the neighbours that the actor sees.
func Move(ctx context.Context, a *engine.Actor, id string, afterID *string) (*engine.Seen, error) {
	moved, err := a.Get(ctx, Candidates, id)
	if err != nil {
		return nil, err
	}
	column := a.Select(Candidates).Narrow(engine.Status.Is(engine.Status.Always(moved))).Narrow(access.Not(engine.ID.Is(moved.ID())))
	var above *decimal.Decimal
	if afterID != nil {
		after, err := a.Get(ctx, Candidates, *afterID)
		if fault.From(err) != nil || err == nil && engine.Status.Always(after) != engine.Status.Always(moved) {
			return nil, fault.Invalid("afterId", "afterId must be a candidate at the same stage.")
		} else if err != nil {
			return nil, err
		}
		above = Position.Shown(after)
		engine.Filter(column, Position, access.Gt, above)
	}
	next, err := column.Page(ctx, engine.Order{By: Position}, new(1), nil)
	if err != nil {
		return nil, err
	}
	var below *decimal.Decimal
	if len(next.Items) > 0 {
		below = Position.Shown(next.Items[0])
	}
	return a.Do(ctx, engine.Call{Object: Candidates, Action: access.Update, ID: id, Input: engine.Input{Position.Name: between(above, below, topPosition(a.Now))}})
}

// between returns a number with few decimals near the middle of two, either of which may be missing.
func between(above, below *decimal.Decimal, top decimal.Decimal) decimal.Decimal {
	one := decimal.NewFromInt(1)
	switch {
	case above == nil && below == nil:
		return top
	case above == nil:
		return decimal.Min(top, below.Sub(one))
	case below == nil:
		return above.Add(one)
	}
	middle := above.Add(*below).Mul(decimal.New(5, -1))
	for places := range int32(positionDecimals) {
		if short := middle.Round(places); short.GreaterThan(*above) && short.LessThan(*below) {
			return short
		}
	}
	return middle.Round(positionDecimals)
}
