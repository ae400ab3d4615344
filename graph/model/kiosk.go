package model

import (
	"context"
	"time"

	"muster/internal/timesheet"
)

func init() {
	serve[Shift](timesheet.Shifts)
	serve[Badge](timesheet.Badges)
}

type ClockResult = timesheet.ClockResult
type ShiftFilter = timesheet.ShiftFilter
type ShiftConnection = Connection[Shift]
type ShiftEdge = Edge[Shift]

type Shift struct{ record }

func (s *Shift) StartedAt() *time.Time { return timesheet.StartedAt.Shown(s.s) }
func (s *Shift) EndedAt() *time.Time   { return timesheet.EndedAt.Shown(s.s) }

func (s *Shift) Employee(ctx context.Context) (*Employee, error) {
	return edge[Employee](ctx, s.s, timesheet.ShiftEmployee)
}

func (s *Shift) Project(ctx context.Context) (*Project, error) {
	return edge[Project](ctx, s.s, timesheet.ShiftProject)
}

func (s *Shift) Problem() *string { return timesheet.ProblemOf(s.s) }
func (s *Shift) CanDismiss() bool { return s.Problem() != nil && s.s.Can(timesheet.Dismiss) }

type BadgeConnection = Connection[Badge]
type BadgeEdge = Edge[Badge]

type Badge struct{ record }

func (b *Badge) Employee(ctx context.Context) (*Employee, error) {
	return edge[Employee](ctx, b.s, timesheet.BadgeEmployee)
}

func (b *Badge) Project(ctx context.Context) (*Project, error) {
	return edge[Project](ctx, b.s, timesheet.BadgeProject)
}
