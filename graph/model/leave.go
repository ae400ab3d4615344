package model

import (
	"context"
	"time"

	"github.com/shopspring/decimal"

	"muster/internal/day"
	"muster/internal/leave"
)

func init() {
	serve[LeaveRequest](leave.Requests)
}

type LeaveRequestFilter = leave.RequestFilter
type LeaveRequestConnection = Connection[LeaveRequest]
type LeaveRequestEdge = Edge[LeaveRequest]

type LeaveRequest struct{ stateful }

func (l *LeaveRequest) LeaveType() *string       { return leave.Type.Shown(l.s) }
func (l *LeaveRequest) StartDate() *day.Date     { return leave.StartDate.Shown(l.s) }
func (l *LeaveRequest) EndDate() *day.Date       { return leave.EndDate.Shown(l.s) }
func (l *LeaveRequest) StartsAtNoon() *bool      { return leave.StartsAtNoon.Shown(l.s) }
func (l *LeaveRequest) EndsAtNoon() *bool        { return leave.EndsAtNoon.Shown(l.s) }
func (l *LeaveRequest) Days() *decimal.Decimal   { return leave.Days.Shown(l.s) }
func (l *LeaveRequest) Reason() *string          { return leave.Reason.Shown(l.s) }
func (l *LeaveRequest) RejectionReason() *string { return leave.RejectionReason.Shown(l.s) }
func (l *LeaveRequest) ApprovedBy() *Actor       { return actorOf(l.s, leave.ApprovedBy) }
func (l *LeaveRequest) ApprovedAt() *time.Time   { return leave.ApprovedAt.Shown(l.s) }
func (l *LeaveRequest) RejectedAt() *time.Time   { return leave.RejectedAt.Shown(l.s) }
func (l *LeaveRequest) CancelledAt() *time.Time  { return leave.CancelledAt.Shown(l.s) }

func (l *LeaveRequest) Employee(ctx context.Context) (*Employee, error) {
	return edge[Employee](ctx, l.s, leave.Employee)
}
