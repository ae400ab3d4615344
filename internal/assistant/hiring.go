package assistant

import (
	"context"
	"strings"

	"muster/internal/engine"
	"muster/internal/hiring"
)

var (
	candidateStatus = statusOf(hiring.Candidates)
	postingID       = idOf(hiring.Postings, "Only this posting's.")
	daysInPipeline  = count("days_in_pipeline_gt", "Only those still in the pipeline after more than this many days.", "a whole number, at least 0", 0)
	candidateSearch = text("search", "Only those with this in their name or e-mail.")
)

var candidates = &tool{
	name: "query_candidates", title: "Candidates", module: hiring.Module,
	description: "Looks up job candidates: who is at which stage, how full the pipeline is, and how long hiring takes.",
	actions: []action{
		{
			name: "list", description: "Candidates, newest first.", reads: hiring.Candidates,
			takes: []*argument{candidateStatus, postingID, daysInPipeline, candidateSearch, limit}, run: listCandidates,
		},
		{
			name: "pipeline_summary", description: "The number of candidates at each stage.", reads: hiring.Candidates,
			takes: []*argument{postingID}, run: summarizePipeline,
		},
		{
			name: "time_to_hire", description: "Calendar days from being added to being hired.", reads: hiring.Candidates,
			takes: []*argument{postingID}, run: measureTimeToHire,
		},
	},
}

// Résumés and notes are left out: fifty of them would fill a model's context.
var candidateColumns = []column{
	show(engine.Status), show(hiring.FullName), show(hiring.Email), follow(hiring.Posting), follow(hiring.AssignedTo),
	show(hiring.HasResume), show(hiring.DaysInPipeline), show(hiring.Overdue),
	show(hiring.OfferedSalary), show(hiring.OfferedCurrency), show(hiring.OfferExpiryDate), show(hiring.ProposedStartDate),
	show(hiring.HiredAt), show(hiring.RejectionReason),
}

func listCandidates(ctx context.Context, c *call) (object, error) {
	return c.list(ctx, hiring.SelectCandidates(c.actor, hiring.CandidateFilter{
		Status: c.text(candidateStatus), JobPostingID: c.text(postingID), Search: c.text(candidateSearch), DaysInPipelineOver: given[int64](c, daysInPipeline),
	}), engine.Newest, candidateColumns)
}

func summarizePipeline(ctx context.Context, c *call) (object, error) {
	summary, err := hiring.PipelineSummary(ctx, c.actor, c.text(postingID))
	stages, total := []object{}, 0
	for _, stage := range summary {
		stages = append(stages, object{"status": strings.ToLower(stage.Status), "count": stage.Count})
		total += stage.Count
	}
	return object{"stages": stages, "total": total}, err
}

func measureTimeToHire(ctx context.Context, c *call) (object, error) {
	t, err := hiring.MeasureTimeToHire(ctx, c.actor, c.text(postingID))
	if err != nil {
		return nil, err
	}
	return object{"count": t.Count, "average_days": spell(t.AverageDays), "min_days": t.MinDays, "max_days": t.MaxDays}, nil
}
