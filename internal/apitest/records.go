package apitest

import "time"

// Each of these makes a record as the owner. The values replace the usual ones.

// Employee makes an employee who has been there since 2020.
func (o *Org) Employee(values ...V) string {
	o.T.Helper()
	usual := V{"fullName": o.Unique("Employee "), "email": o.Unique("employee") + "@example.com", "startDate": "2020-01-01"}
	return o.Owner.Create("createEmployee", Merge(usual, Merge(values...)))
}

// Department makes a department.
func (o *Org) Department() string {
	o.T.Helper()
	return o.Owner.Must("createDepartment", V{"name": o.Unique("Department ")}).Text("id")
}

// Posting makes an open posting.
func (o *Org) Posting(values ...V) string {
	o.T.Helper()
	return o.Owner.Create("createJobPosting", Merge(V{"title": o.Unique("Posting ")}, Merge(values...)))
}

// Project makes an active project.
func (o *Org) Project(values ...V) string {
	o.T.Helper()
	return o.Owner.Create("createProject", Merge(V{"name": o.Unique("Project ")}, Merge(values...)))
}

// Offer is the terms that Candidate gives.
var Offer = V{"salary": "91234.50", "currency": "EUR", "startDate": "2026-06-01"}

// Candidate makes a candidate and takes them to a state, with all that the next guard needs.
func (o *Org) Candidate(state string, values ...V) string {
	o.T.Helper()
	input := Merge(V{"fullName": o.Unique("Candidate "), "email": o.Unique("candidate") + "@example.com", "resumeText": "Ten years of Go."}, Merge(values...))
	if input["jobPostingId"] == nil {
		input["jobPostingId"] = o.Posting()
	}
	id := o.Owner.Create("createCandidate", input)
	if state == "rejected" {
		o.Owner.Must("rejectCandidate", V{"id": id})
		return id
	}
	for _, step := range []struct {
		from, mutation string
		arguments      V
	}{
		{"applied", "screenCandidate", nil},
		{"screening", "interviewCandidate", V{"notes": "Went well."}},
		{"interviewing", "makeOffer", V{"input": Offer}},
		{"offer", "hireCandidate", nil},
	} {
		if step.from == state {
			break
		}
		o.Owner.Must(step.mutation, Merge(V{"id": id}, step.arguments))
	}
	return id
}

// Leave makes a request for one day of annual leave and takes it to a state.
func (o *Org) Leave(state string, values ...V) string {
	o.T.Helper()
	input := Merge(V{"leaveType": "annual", "startDate": "2026-04-06"}, Merge(values...))
	if input["employeeId"] == nil {
		input["employeeId"] = o.Employee()
	}
	id := o.Owner.Create("createLeaveRequest", Merge(V{"endDate": input["startDate"]}, input))
	o.fire(id, map[string][]string{"approved": {"approve"}, "rejected": {"reject"}, "cancelled": {"cancel"}}[state])
	return id
}

// Time makes an entry of an hour and takes it to a state.
func (o *Org) Time(state string, values ...V) string {
	o.T.Helper()
	input := Merge(V{"date": "2026-03-02", "seconds": 3600, "description": "Work"}, Merge(values...))
	if input["employeeId"] == nil {
		input["employeeId"] = o.Employee()
	}
	if input["projectId"] == nil {
		input["projectId"] = o.Project()
	}
	id := o.Owner.Create("createTimeEntry", input)
	o.fire(id, map[string][]string{"submitted": {"submit"}, "approved": {"submit", "approve"}, "rejected": {"reject"}}[state])
	return id
}

// Expense makes one of 10 USD, which needs no receipt, and takes it to a state.
func (o *Org) Expense(state string, values ...V) string {
	o.T.Helper()
	input := Merge(V{"date": "2026-03-02", "amount": "10", "currency": "USD", "category": "MEALS"}, Merge(values...))
	if input["employeeId"] == nil {
		input["employeeId"] = o.Employee()
	}
	o.Owner.Must("setReceiptLimit", V{"currency": input["currency"], "amount": input["amount"]})
	id := o.Owner.Create("createExpense", input)
	o.fire(id, map[string][]string{
		"submitted": {"submit"}, "approved": {"submit", "approve"}, "rejected": {"submit", "reject"}, "paid": {"submit", "approve", "pay"},
	}[state])
	return id
}

// Calendar makes a holiday calendar with some whole days off.
func (o *Org) Calendar(dates ...string) string {
	o.T.Helper()
	id, holidays := o.Owner.Must("createHolidayCalendar", V{"name": o.Unique("Calendar ")}).Text("id"), []V{}
	for _, date := range dates {
		holidays = append(holidays, V{"date": date, "name": "Holiday"})
	}
	return o.Owner.Must("addHolidays", V{"calendarId": id, "holidays": holidays}).Text("id")
}

func (o *Org) fire(id string, events []string) {
	o.T.Helper()
	for _, event := range events {
		o.Owner.Must("fire", V{"event": event, "ids": []string{id}}, "message").Is(`[{"message": null}]`)
	}
}

// Workday returns the nth day from Monday to Friday, counting from 2026-04-06.
func Workday(n int) string {
	return time.Date(2026, time.April, 6+n/5*7+n%5, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
}
