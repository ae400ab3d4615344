package demo

import (
	"fmt"

	"muster/internal/day"
)

// monday returns the Monday that is some weeks from this week's.
func (b *builder) monday(weeks int) day.Date {
	return b.today().Add(7*weeks - (int(b.today().Weekday())+6)%7)
}

var absences = []struct {
	who, kind, reason string
	week, first, days int
	decider, decision string
}{
	{"Mia", "annual", "Hiking trip", -9, 0, 5, "Tomas", "approve"},
	{"Mia", "sick", "", -3, 1, 2, "Tomas", "approve"},
	{"Mia", "annual", "Family visit", 4, 2, 3, "", ""},
	{"Kenji", "annual", "", 0, 3, 2, "Tomas", "approve"},
	{"Priya", "annual", "Wedding", 1, 0, 5, "Tomas", "approve"},
	{"Jonas", "personal", "Moving house", 2, 3, 2, "", ""},
	{"Zoë", "annual", "Long weekend", 3, 3, 2, "", ""},
	{"Kenji", "annual", "", 1, 0, 3, "Tomas", "reject"},
	{"Diego", "annual", "Skiing", 5, 0, 5, "", ""},
	{"Amara", "annual", "", -1, 0, 3, "Sofia", "approve"},
	{"Tomas", "annual", "School holidays", 6, 0, 5, "", ""},
	{"Noor", "unpaid", "Exams", 2, 0, 4, "Hana", "approve"},
	{"Olivia", "annual", "", -6, 0, 5, "Hana", "approve"},
	{"Hana", "annual", "", -5, 2, 3, "Olivia", "approve"},
	{"Elena", "annual", "", 3, 0, 2, "Elena", "cancel"},
}

func (b *builder) planLeave() {
	for i, a := range absences {
		start := b.monday(a.week).Add(a.first)
		asked := min(start.Add(-10), b.today().Add(-3-i%4))
		if a.kind == "sick" {
			asked = start
		}
		var id string
		b.on(asked, func() {
			id = b.do(a.who, "createLeaveRequest", values{"input": values{
				"leaveType": a.kind, "startDate": start.String(), "endDate": start.Add(a.days - 1).String(), "reason": a.reason,
			}})
		})
		if a.decision == "" {
			continue
		}
		b.on(asked.Add(1), func() {
			arguments := values{"id": id}
			if a.decision == "reject" {
				arguments["reason"] = "Priya is away that week. Could you take the one after?"
			}
			b.do(a.decider, a.decision+"LeaveRequest", arguments)
		})
	}
	b.ago(20, func() {
		b.do("Hana", "adjustLeaveBalance", values{"input": values{
			"employeeId": b.ids["Kenji"], "leaveType": "annual", "on": b.today().Add(-20).String(), "days": "2", "reason": "Weekend at the trade fair",
		}})
	})
}

var projects = []struct {
	name, lead, budget string
	billable           bool
	work               []string
}{
	{"Field logger firmware", "Tomas", "400", false, []string{"Power management", "Calibration routine", "Code review"}},
	{"Customer portal", "Tomas", "320", false, []string{"Readings export", "Sign-in flow", "Chart performance", "Planning"}},
	{"Harbour authority rollout", "Sofia", "120", true, []string{"Site survey", "Training", "Acceptance tests"}},
	{"Internal", "Adam", "", false, []string{"Team meeting", "Interviews"}},
}

var workers = []struct {
	who, approver string
	project       int
}{{"Mia", "Tomas", 1}, {"Kenji", "Tomas", 0}, {"Priya", "Tomas", 1}, {"Jonas", "Tomas", 0}, {"Amara", "Sofia", 2}}

// planTime fills three weeks: the first approved, the second waiting, this one still open.
func (b *builder) planTime() {
	for _, p := range projects {
		b.ago(90, func() {
			input := values{"name": p.name, "leadId": b.ids[p.lead], "billable": p.billable}
			if p.budget != "" {
				input["budgetHours"] = p.budget
			}
			b.ids[p.name] = b.do("Farah", "createProject", values{"input": input})
		})
	}
	for n, w := range workers {
		for week := -2; week <= 0; week++ {
			var ids []any
			for d := b.monday(week); d < b.monday(week).Add(5) && d <= b.today(); d++ {
				if b.away(w.who, d) {
					continue
				}
				p, hours := projects[w.project], 6+float64((int(d)+n)%5)/2
				if (int(d)+n)%9 == 0 {
					p, hours = projects[3], 2.5
				}
				b.on(d, func() {
					ids = append(ids, b.do(w.who, "createTimeEntry", values{"input": values{
						"projectId": b.ids[p.name], "date": d.String(), "hours": fmt.Sprint(hours), "description": p.work[(int(d)+n)%len(p.work)],
					}}))
				})
			}
			if week < 0 {
				b.on(b.monday(week).Add(5), func() { b.do(w.who, "fire", values{"event": "submit", "ids": ids}) })
			}
			if week < -1 || week < 0 && n%2 == 1 {
				b.on(b.monday(week).Add(6), func() { b.do(w.approver, "fire", values{"event": "approve", "ids": ids}) })
			}
		}
	}
}

func (b *builder) away(who string, d day.Date) bool {
	for _, a := range absences {
		if start := b.monday(a.week).Add(a.first); a.who == who && a.decision == "approve" && start <= d && d < start.Add(a.days) {
			return true
		}
	}
	return false
}
