package demo

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/png"

	"muster/internal/engine"
)

var spending = []struct {
	who, description, category, amount, currency string
	ago, steps                                   int
}{
	{"Mia", "Train to the harbour site", "TRAVEL", "84.20", "USD", 26, 3},
	{"Mia", "USB serial adapter", "EQUIPMENT", "18.99", "USD", 6, 1},
	{"Mia", "Lunch with the field team", "MEALS", "22.50", "USD", 2, 0},
	{"Amara", "Hotel, two nights", "LODGING", "312.00", "USD", 12, 2},
	{"Diego", "Trade fair ticket", "TRAINING", "240.00", "EUR", 5, 1},
	{"Kenji", "Oscilloscope probe", "EQUIPMENT", "14800", "JPY", 4, 1},
}

func (b *builder) planExpenses() {
	b.ago(90, func() { b.do("Farah", "setReceiptLimit", values{"currency": "USD", "amount": "25"}) })
	for _, s := range spending {
		var id string
		b.ago(s.ago, func() {
			input := values{"date": b.today().Add(-s.ago).String(), "amount": s.amount, "currency": s.currency, "category": s.category, "description": s.description}
			if s.steps > 0 {
				input["receipt"] = b.receipt()
			}
			id = b.do(s.who, "createExpense", values{"input": input})
		})
		for i, step := range [][2]string{{s.who, "submitExpense"}, {"Farah", "approveExpense"}, {"Farah", "payExpense"}}[:s.steps] {
			b.ago(s.ago-1-2*i, func() { b.do(step[0], step[1], values{"id": id}) })
		}
	}
}

// receipt draws a slip of paper with grey lines for text.
func (b *builder) receipt() engine.Upload {
	slip := image.NewGray(image.Rect(0, 0, 240, 320))
	draw.Draw(slip, slip.Bounds(), image.White, image.Point{}, draw.Src)
	for line := range 9 {
		draw.Draw(slip, image.Rect(24, 32+30*line, 216-line%3*40, 40+30*line), image.NewUniform(color.Gray{Y: 190}), image.Point{}, draw.Src)
	}
	var encoded bytes.Buffer
	b.err = errors.Join(b.err, png.Encode(&encoded, slip))
	return engine.Upload{Name: "receipt.png", Content: encoded.Bytes()}
}
