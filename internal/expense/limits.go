package expense

import (
	"context"

	"github.com/shopspring/decimal"

	"muster/internal/access"
	"muster/internal/engine"
)

// The fields of a receipt limit.
var (
	LimitCurrency = engine.Text("currency", "Currency", 3, engine.Required, engine.Fixed).Check(engine.CheckCurrency)
	LimitAmount   = engine.Decimal("amount", "Amount", engine.Required, engine.Fixed).Check(checkAmount)
)

// Limits are the most that can be submitted in each currency with no receipt.
var Limits = engine.Declare(&engine.Object{
	Name: "ReceiptLimit", Label: "Receipt limits", Noun: "receipt limit", Table: "receipt_limits", Traits: engine.Indivisible,
	Fields: []engine.AnyField{LimitCurrency, LimitAmount},
	Title:  engine.TitleFrom(LimitCurrency),
	Actions: []*engine.Action{{
		Name: access.Update, Label: "Set", Done: "Set", Key: []engine.AnyField{LimitCurrency},
		Prepare: func(_ context.Context, op *engine.Op) error {
			return fitToCurrency(op.Record, LimitAmount, LimitCurrency)
		},
	}},
})

var hasReceipt = engine.Guard{
	Name: "has_receipt", Description: "It has a receipt, or is within its currency's receipt limit.",
	Reads: []string{"ReceiptLimit"},
	All: func(ctx context.Context, a *engine.Actor, expenses []*engine.Record) ([]string, error) {
		rows, err := a.Records(ctx, Limits, access.Always)
		limits := map[string]decimal.Decimal{}
		for _, limit := range rows {
			limits[LimitCurrency.Of(limit)] = LimitAmount.Of(limit)
		}
		reasons := make([]string, len(expenses))
		for i, r := range expenses {
			if !Receipt.Has(r) && Amount.Of(r).GreaterThan(limits[Currency.Of(r)]) {
				reasons[i] = "An expense of this amount needs a receipt."
			}
		}
		return reasons, err
	},
}
