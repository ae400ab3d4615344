package export

import (
	"context"
	"maps"
	"slices"

	"muster/internal/engine"
	"muster/internal/hiring"
	"muster/internal/identity"
	"muster/internal/people"
)

func candidates(a *engine.Actor, p *parameters) table {
	f := filter[hiring.CandidateFilter](p, statesOf(hiring.Candidates))
	order := hiring.Orders[p.choice("orderBy", "NEWEST", slices.Sorted(maps.Keys(hiring.Orders))...)]
	return records(a, hiring.Candidates, hiring.SelectCandidates, f, order,
		field(hiring.FullName), field(hiring.Email), field(hiring.Phone), edge(hiring.Posting, hiring.Title), status,
		field(engine.CreatedAt).as("Applied"), field(hiring.HiredAt), field(hiring.RejectedAt),
		field(hiring.ResumeText), field(hiring.ScreeningNotes), field(hiring.InterviewNotes),
		field(hiring.OfferedSalary), field(hiring.OfferedCurrency), field(hiring.ProposedStartDate), field(hiring.OfferExpiryDate),
		field(hiring.RejectionReason), field(hiring.DaysInPipeline), edge(hiring.AssignedTo, identity.UserName), field(hiring.ErasedAt))
}

func postings(a *engine.Actor, p *parameters) table {
	return records(a, hiring.Postings, hiring.SelectPostings, filter[hiring.PostingFilter](p, statesOf(hiring.Postings)), engine.Order{By: hiring.Title},
		field(hiring.Title), status, edge(hiring.Department, people.DepartmentName), nameOf(hiring.HiringManager), field(hiring.Description))
}

func hiringReport(a *engine.Actor, p *parameters) table {
	posting := filter[struct{ JobPostingID *string }](p, nil).JobPostingID
	a = a.Exporting(hiring.Candidates)
	header := []any{"Figure", "Stage", "Month", "Candidates", "Average days", "Fewest days", "Most days"}
	return table{header, func(ctx context.Context, emit emitter) error {
		pipeline, err := hiring.PipelineSummary(ctx, a, posting)
		if err != nil {
			return err
		}
		report, err := hiring.MakeReport(ctx, a, posting)
		if err != nil {
			return err
		}
		hires, err := hiring.MeasureTimeToHire(ctx, a, posting)
		if err != nil {
			return err
		}
		var rows [][]any
		for _, stage := range pipeline {
			rows = append(rows, []any{"At this stage", stateLabel(hiring.Candidates, stage.Status), nil, stage.Count, nil, nil, nil})
		}
		for _, stage := range report.Funnel {
			rows = append(rows, []any{"Reached this stage", stateLabel(hiring.Candidates, stage.Status), nil, stage.Count, nil, nil, nil})
		}
		for _, month := range report.Months {
			rows = append(rows, []any{"Hires in the month", nil, month.Month, month.Count, orEmpty(month.AverageDays), nil, nil})
		}
		rows = append(rows, []any{"All hires", nil, nil, hires.Count, orEmpty(hires.AverageDays), orEmpty(hires.MinDays), orEmpty(hires.MaxDays)})
		for i := 0; err == nil && i < len(rows); i++ {
			err = emit(rows[i]...)
		}
		return err
	}}
}
