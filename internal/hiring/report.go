package hiring

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"muster/internal/day"
	"muster/internal/engine"
)

// Report is hiring in figures.
type Report struct {
	HiredThisMonth int
	Funnel         []*StageCount
	Months         []*Month
}

// Month is one month's hires.
type Month struct {
	Month       day.Date
	Count       int
	AverageDays *decimal.Decimal
}

// MakeReport counts the candidates that the actor may read, and of the hires those whose hiredAt they read.
func MakeReport(ctx context.Context, a *engine.Actor, postingID *string) (*Report, error) {
	report := &Report{}
	for _, stage := range stages {
		report.Funnel = append(report.Funnel, &StageCount{Status: strings.ToUpper(stage)})
	}
	for back := 11; back >= 0; back-- {
		report.Months = append(report.Months, &Month{Month: a.Today.MonthStart(-back)})
	}
	var furthest, count int
	var month *time.Time
	var days *int64
	err := a.Select(Candidates).Ref(Posting, postingID).Summarize(ctx, func(c engine.Columns) (string, string) {
		return fmt.Sprintf("reached, %s, count(*), sum(hired_on - applied_on)", c.When(HiredAt, "date_trunc('month', hired_on::timestamp)::date")), "GROUP BY 1, 2"
	}, []any{&furthest, &month, &count, &days}, func() {
		for _, stage := range report.Funnel[:furthest+1] {
			stage.Count += count
		}
		for _, m := range report.Months {
			if month != nil && day.Of(*month) == m.Month {
				m.Count, m.AverageDays = count, mean(*days, count)
			}
		}
	})
	report.HiredThisMonth = report.Months[len(report.Months)-1].Count
	return report, err
}

func mean(sum int64, count int) *decimal.Decimal {
	return new(decimal.NewFromInt(sum).DivRound(decimal.NewFromInt(int64(count)), 1))
}
