package expense

import (
	"errors"

	"github.com/shopspring/decimal"
	"golang.org/x/text/currency"

	"muster/internal/engine"
	"muster/internal/fault"
)

var greatestAmount = decimal.New(1, 12)

func checkAmount(amount decimal.Decimal) (decimal.Decimal, error) {
	if amount.IsNegative() || !amount.LessThan(greatestAmount) {
		return amount, errors.New("cannot be negative, or a trillion or more")
	}
	return amount, nil
}

func checkPositive(amount decimal.Decimal) (decimal.Decimal, error) {
	if !amount.IsPositive() {
		return amount, errors.New("must be over 0")
	}
	return checkAmount(amount)
}

// fitToCurrency gives an amount its currency's decimals. One that has more is refused, never rounded.
func fitToCurrency(r *engine.Record, amount engine.Col[decimal.Decimal], code engine.Col[string]) error {
	unit, err := currency.ParseISO(code.Of(r))
	if err != nil {
		return fault.Invalid(code.Name, "The currency is not known.")
	}
	places, _ := currency.Standard.Rounding(unit)
	fitted := amount.Of(r).Round(int32(places))
	if !fitted.Equal(amount.Of(r)) {
		return fault.Invalid(amount.Name, "The amount has more decimals than its currency, which has %d.", places)
	}
	amount.Set(r, fitted)
	return nil
}
