package hiring

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"muster/internal/access"
	"muster/internal/engine"
)

// CandidateFilter narrows a list of candidates.
type CandidateFilter struct {
	Status, JobPostingID, Search *string
	Open, Erased                 *bool
	DaysInPipelineOver           *int64
	OfferedSalaryAtLeast         *decimal.Decimal
}

// Orders are the ways to sort candidates, by their names in the API.
var Orders = map[string]engine.Order{
	"NEWEST":         engine.Newest,
	"OLDEST":         {By: engine.CreatedAt},
	"NAME":           {By: FullName},
	"POSITION":       {By: Position},
	"OFFERED_SALARY": {By: OfferedSalary, Descending: true},
}

// SelectCandidates selects the candidates that the actor may read.
func SelectCandidates(a *engine.Actor, f CandidateFilter) *engine.Selection {
	q := a.Select(Candidates).Ref(Posting, f.JobPostingID).Search(f.Search, FullName, Email).InState(f.Status).Whether(f.Open, inPipeline)
	q.Whether(f.Erased, ErasedAt.Present())
	engine.Filter(q, DaysInPipeline, access.Gt, f.DaysInPipelineOver)
	engine.Filter(q, OfferedSalary, access.Gte, f.OfferedSalaryAtLeast)
	return q
}

// StageCount is how many candidates are at one stage.
type StageCount struct {
	Status string
	Count  int
}

// PipelineSummary counts the candidates that the actor may read at every stage.
func PipelineSummary(ctx context.Context, a *engine.Actor, postingID *string) ([]*StageCount, error) {
	counts, err := a.Select(Candidates).Ref(Posting, postingID).CountByState(ctx)
	var summary []*StageCount
	for _, state := range Candidates.States {
		summary = append(summary, &StageCount{Status: strings.ToUpper(state.Name), Count: counts[state.Name]})
	}
	return summary, err
}

// TimeToHire is the calendar days from being added to being hired.
type TimeToHire struct {
	Count            int
	AverageDays      *decimal.Decimal
	MinDays, MaxDays *int
}

// MeasureTimeToHire counts the hires whose hiredAt the actor may read.
func MeasureTimeToHire(ctx context.Context, a *engine.Actor, postingID *string) (*TimeToHire, error) {
	t := &TimeToHire{}
	var sum *int64
	err := a.Select(Candidates).Ref(Posting, postingID).Narrow(engine.Status.Is(hired)).Summarize(ctx,
		func(c engine.Columns) (string, string) {
			return fmt.Sprintf("count(%[1]s), sum(%[1]s), min(%[1]s), max(%[1]s)", c.When(HiredAt, "hired_on - applied_on")), ""
		}, []any{&t.Count, &sum, &t.MinDays, &t.MaxDays}, nil)
	if sum != nil {
		t.AverageDays = mean(*sum, t.Count)
	}
	return t, err
}

// OtherApplications lists the candidates with the same e-mail, where the actor reads it on both.
func OtherApplications(ctx context.Context, candidate *engine.Seen) ([]*engine.Seen, error) {
	namesakes, err := engine.Share(candidate, "otherApplications", func(all []*engine.Seen) ([]*engine.Seen, error) {
		var same []access.Expr
		for _, c := range all {
			if c.Plain(Email) {
				same = append(same, engine.SameText(Email, Email.Always(c)))
			}
		}
		q := candidate.Actor().Select(Candidates)
		return q.Narrow(q.Visibly(Email, access.Or(same...))).All(ctx, engine.Newest)
	})
	return slices.DeleteFunc(slices.Clone(namesakes), func(other *engine.Seen) bool {
		return other.ID() == candidate.ID() || !candidate.Plain(Email) || !strings.EqualFold(Email.Always(other), Email.Always(candidate))
	}), err
}
