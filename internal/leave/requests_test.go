package leave_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func ask(c *apitest.Client, from, to string, more ...V) *apitest.Result {
	input := apitest.Merge(V{"leaveType": "annual", "startDate": from, "endDate": to}, apitest.Merge(more...))
	return c.Call("createLeaveRequest", V{"input": input}, "id days")
}

func balance(c *apitest.Client, on, fields string) *apitest.Result {
	return c.Must("leaveBalance", V{"leaveType": "annual", "on": on}, fields)
}

func adjust(o *apitest.Org, c *apitest.Client, days int) {
	o.Owner.Must("adjustLeaveBalance", V{"input": V{"employeeId": c.EmployeeID, "leaveType": "annual", "on": "2026-01-01", "days": days, "reason": "Test"}})
}

func TestOnlyWorkingHalfDaysCost(t *testing.T) {
	o := start(t)
	assert.Equal(t, "2", ask(o.Staff("A", nil), "2026-03-06", "2026-03-09").Text("days"))
	mia := o.Staff("Mia", V{"endDate": "2026-12-31"})
	ask(mia, "2026-03-07", "2026-03-08").Refused("INVALID_INPUT")
	assert.Equal(t, "1", ask(mia, "2026-03-07", "2026-03-09", V{"startsAtNoon": true}).Text("days"))
	ask(mia, "2026-04-02", "2026-04-01").Refused("INVALID_INPUT", "field", "endDate")
	ask(mia, "2026-04-01", "2026-04-01", V{"startsAtNoon": true, "endsAtNoon": true}).Refused("INVALID_INPUT", "field", "endDate")
	ask(mia, "2019-12-31", "2020-01-02").Refused("INVALID_INPUT", "field", "startDate")
	ask(mia, "2026-12-31", "2027-01-04").Refused("INVALID_INPUT", "field", "endDate")
	ask(mia, "2026-06-01", "2026-07-13", V{"leaveType": "unpaid"}).Refused("INVALID_INPUT", "field", "endDate")
	assert.Equal(t, "30", ask(mia, "2026-06-01", "2026-07-10", V{"leaveType": "unpaid"}).Text("days"))
}

func TestHalvesOverlapOnlyWithThemselves(t *testing.T) {
	mia := start(t).Staff("Mia", nil)
	ask(mia, "2026-04-01", "2026-04-01", V{"endsAtNoon": true}).OK()
	ask(mia, "2026-04-01", "2026-04-01", V{"startsAtNoon": true}).OK()
	whole := ask(mia, "2026-04-02", "2026-04-02").Text("id")
	ask(mia, "2026-04-02", "2026-04-02", V{"endsAtNoon": true, "leaveType": "sick"}).Refused("GUARD_FAILED", "guard", "no_overlap")
	mia.Must("cancelLeaveRequest", V{"id": whole})
	codes := apitest.AtOnce(6, func(int) *apitest.Result { return ask(mia, "2026-04-02", "2026-04-02") })
	assert.Equal(t, map[string]int{"": 1, "GUARD_FAILED": 5}, codes)
}

func TestPendingRequestsReserveTheirDays(t *testing.T) {
	o := start(t)
	mia := o.Staff("Mia", nil)
	adjust(o, mia, -15)
	ask(mia, "2026-04-06", "2026-04-08").OK()
	ask(mia, "2026-03-09", "2026-03-11").Refused("GUARD_FAILED", "guard", "has_leave_balance")
	balance(mia, "2026-03-02", "entitled adjusted pending remaining available").
		Is(`{"entitled": "20", "adjusted": "-15", "pending": "3", "remaining": "5", "available": "2"}`)
}

func TestTenRequestsAtOnceForTheLastDayGetItOnce(t *testing.T) {
	o := start(t)
	mia := o.Staff("Mia", nil)
	adjust(o, mia, -19)
	codes := apitest.AtOnce(10, func(i int) *apitest.Result { return ask(mia, apitest.Workday(i), apitest.Workday(i)) })
	assert.Equal(t, map[string]int{"": 1, "GUARD_FAILED": 9}, codes)
}

func TestApprovalChecksTheBalanceAgainAndRevokingRefundsOnce(t *testing.T) {
	o := start(t)
	mia := o.Staff("Mia", nil)
	request := V{"id": ask(mia, "2026-04-06", "2026-04-08").Text("id")}
	adjust(o, mia, -18)
	o.Owner.Call("approveLeaveRequest", request).Refused("GUARD_FAILED", "guard", "has_leave_balance")
	mia.Must("leaveRequest", request, "status").Is(`{"status": "PENDING"}`)
	adjust(o, mia, 10)
	o.Owner.Must("approveLeaveRequest", request, "approvedBy { name }").Is(`{"approvedBy": {"name": "Owner"}}`)
	balance(mia, "2026-03-02", "taken remaining").Is(`{"taken": "3", "remaining": "9"}`)
	o.Owner.Must("revokeLeaveRequest", request)
	o.Owner.Call("revokeLeaveRequest", request).Refused("INVALID_TRANSITION")
	balance(mia, "2026-03-02", "taken remaining").Is(`{"taken": "0", "remaining": "12"}`)
}

func TestEachDateIsChargedToItsOwnLeaveYear(t *testing.T) {
	o := start(t)
	o.Owner.Must("updateOrganization", V{"input": V{"leaveYearStartMonth": 4}})
	mia := o.Staff("Mia", nil)
	ask(mia, "2026-03-31", "2026-04-02").OK()
	balance(mia, "2026-03-31", "yearStart pending").Is(`{"yearStart": "2025-04-01", "pending": "1"}`)
	balance(mia, "2026-04-01", "yearEnd pending").Is(`{"yearEnd": "2027-03-31", "pending": "2"}`)
}

func TestNobodyApprovesTheirOwnLeaveButMayApproveWhatTheyFiledForAnother(t *testing.T) {
	o := start(t)
	boss := o.Staff("Boss", nil, "owner")
	own := V{"id": ask(boss, "2026-04-06", "2026-04-06").Text("id")}
	boss.Call("approveLeaveRequest", own).Refused("GUARD_FAILED", "guard", "not_self_approval")
	o.Owner.Must("approveLeaveRequest", own)
	boss.Call("revokeLeaveRequest", own).Refused("GUARD_FAILED", "guard", "not_self_approval")
	boss.Must("approveLeaveRequest", V{"id": ask(boss, "2026-04-06", "2026-04-06", V{"employeeId": o.Employee()}).Text("id")})
}

func TestApprovalsFollowThePresentManagerAtAnyDepth(t *testing.T) {
	o := start(t)
	a, b := o.Staff("A", nil, "team_lead"), o.Staff("B", nil, "team_lead")
	middle := o.Employee(V{"managerId": a.EmployeeID})
	request := V{"id": o.Leave("pending", V{"employeeId": o.Employee(V{"managerId": middle})})}
	waiting := V{"filter": V{"awaitingMe": true}}
	a.Must("leaveRequests", waiting, "totalCount").Is(`{"totalCount": 1}`)
	o.Owner.Must("updateEmployee", V{"id": middle, "input": V{"managerId": b.EmployeeID}})
	a.Must("leaveRequests", waiting, "totalCount").Is(`{"totalCount": 0}`)
	a.Call("approveLeaveRequest", request).Refused("NOT_FOUND")
	b.Must("approveLeaveRequest", request)
}

func TestColleaguesSeeWhoAndWhenOfApprovedLeaveButNeverTypeOrReason(t *testing.T) {
	o := start(t)
	department := V{"departmentId": o.Department()}
	mia, bo := o.Staff("Mia", department), o.Staff("Bo", department)
	o.Leave("approved", V{"employeeId": bo.EmployeeID, "leaveType": "sick", "reason": "Private"})
	o.Leave("pending", V{"employeeId": bo.EmployeeID, "startDate": "2026-05-04"})
	o.Leave("approved")
	mia.Must("leaveRequests", nil, "nodes { employee { fullName } startDate leaveType reason }").
		Is(`{"nodes": [{"employee": {"fullName": "Bo"}, "startDate": "2026-04-06", "leaveType": null, "reason": null}]}`)
	mia.Must("leaveRequests", V{"filter": V{"leaveType": "sick"}}, "totalCount").Is(`{"totalCount": 0}`)
	mia.Call("leaveBalance", V{"employeeId": bo.EmployeeID, "leaveType": "annual"}).Refused("NOT_FOUND")
	ask(mia, "2026-06-01", "2026-06-01", V{"employeeId": bo.EmployeeID}).Refused("FORBIDDEN")
	bo.Must("leaveBalance", V{"leaveType": "sick"}).Is("null")
}
