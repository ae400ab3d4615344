package imports_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func chart(o *apitest.Org) []string {
	return o.Strings(`SELECT concat_ws(' ', e.full_name, e.start_date, '→', m.full_name) FROM employees e JOIN employees m ON m.id = e.manager_id ORDER BY 1`)
}

func TestAManagerMayBeListedAfterTheirReport(t *testing.T) {
	o := start(t)
	assert.Equal(t, "2 0 0", send(o.Owner, "EMPLOYEES", file(t, "employees-excel-de.csv")).counts())
	assert.Equal(t, []string{"Zoë Beispiel 2024-02-01 → Jörg Muster"}, chart(o))
	assert.Equal(t, "0 0 2", send(o.Owner, "EMPLOYEES", file(t, "employees-excel-de.csv")).counts())
}

func TestEmployeesAreUpdatedByEmailAndABlankClearsNothing(t *testing.T) {
	o := start(t)
	o.Owner.Create("createCustomField", V{"object": "Employee", "key": "desks", "label": "Desk count", "type": "NUMBER"})
	content := lines("Display name,Work Email,Position,Date Joining,Reporting Manager,Department,Desk count",
		"Ada,ada@example.com,Engineer,2024-02-01T00:00:00+02:00,Employee One,Research,2",
		",ONE@example.com,Chief,,,research,", "Employee Two,two@example.com,,,,,")
	r := send(o.Owner, "EMPLOYEES", content)
	assert.Equal(t, "1 1 1", r.counts())
	assert.Equal(t, []string{"New departments: “Research”."}, r.Texts("notes"))
	assert.Equal(t, []string{"Ada 2024-02-01 → Employee One"}, chart(o))
	o.Owner.Must("employees", V{"filter": V{"search": "Engineer"}}, "nodes { customFields department { name } }").
		Is(`{"nodes": [{"customFields": {"desks": 2}, "department": {"name": "Research"}}]}`)
	assert.Equal(t, "0 0 3", send(o.Owner, "EMPLOYEES", content).counts())
}

func TestAReportingLoopIsNamedAndASwapIsNone(t *testing.T) {
	o := start(t)
	const header = "Name,Email,Hire date,Supervisor"
	assert.Equal(t, "3 0 0", send(o.Owner, "EMPLOYEES", lines(header, "A,a@example.com,2020-01-01,B", "B,b@example.com,2020-01-01,C", "C,c@example.com,2020-01-01,")).counts())
	assert.Equal(t, "That would make a reporting loop: C → A → B → C.", send(o.Owner, "EMPLOYEES", lines(header, "C,c@example.com,,A")).counts())
	assert.Equal(t, "0 2 0", send(o.Owner, "EMPLOYEES", lines(header, "B,b@example.com,,A", "A,a@example.com,,C")).counts())
	assert.Equal(t, []string{"2 Supervisor", "3 Supervisor", "4 Email", "6 Email", "7 Supervisor"}, send(o.Owner, "EMPLOYEES", lines(header,
		"X,x@example.com,2020-01-01,Y", "Y,y@example.com,2020-01-01,X", "Bad,bad,2020-01-01,", "Under,u@example.com,2020-01-01,Bad",
		"Again,U@example.com,2020-01-01,", "Lost,l@example.com,2020-01-01,Nobody")).places())
}

func TestCandidatesArriveAtTheirStageWithTheirDates(t *testing.T) {
	o := start(t)
	content := lines("First name,Last name,Email,Posting Title,Current Stage,Applied,Hired,Offered salary",
		"Ada,Lovelace,ada@example.com,Engineer,Interview,2026-02-20,,",
		`Employee,One,one@example.com,Engineer,Hired,2026-01-05,2026-01-25,"91,234.50"`,
		"Ada,Lovelace,ada@example.com,Engineer,Rejected,2025-01-01,,")
	assert.Equal(t, []string{"createPostings", "createPostings", "createPostings"}, send(o.Owner, "CANDIDATES", content).Texts("problems.*.option"))
	assert.Equal(t, "3 0 0", send(o.Owner, "CANDIDATES", content, V{"createPostings": true}).counts())
	o.Owner.Must("candidates", nil, "nodes { status daysInPipeline offeredSalary employee { email } }").Is(`{"nodes": [
		{"status": "INTERVIEWING", "daysInPipeline": 10, "offeredSalary": null, "employee": null},
		{"status": "HIRED", "daysInPipeline": null, "offeredSalary": "91234.50", "employee": {"email": "one@example.com"}},
		{"status": "REJECTED", "daysInPipeline": null, "offeredSalary": null, "employee": null}]}`)
	o.Owner.Must("timeToHire", nil, "count minDays").Is(`{"count": 1, "minDays": 20}`)
	assert.Equal(t, "0 0 3", send(o.Owner, "CANDIDATES", content).counts())
	assert.Equal(t, []string{"3 Email", "4 Stage"}, send(o.Owner, "CANDIDATES", lines("Name,Email,Job,Stage",
		"Bo,bo@example.com,Engineer,", "Bo,BO@example.com,Engineer,", "Cy,cy@example.com,Engineer,Limbo")).places())
}

func TestLeaveHistoryIsChargedAndChecked(t *testing.T) {
	o := start(t)
	mia := o.Staff("Mia", nil)
	const header = "Employee,Leave type,From,To,Ends at noon,Days,Status"
	content := lines(header, "Mia,Annual leave,2026-02-02,2026-02-04,yes,2.5,Approved", "Mia,Vacation,2026-04-06,,,,",
		"Mia,annual,2026-02-02,2026-02-06,,,Denied", "Mia,Sick leave,2025-01-06,2025-03-28,,,Approved")
	assert.Equal(t, "4 0 0", send(o.Owner, "LEAVE_REQUESTS", content).counts())
	mia.Must("leaveBalance", V{"leaveType": "annual"}, "taken pending available").Is(`{"taken": "2.5", "pending": "1", "available": "16.5"}`)
	assert.Equal(t, "0 0 4", send(o.Owner, "LEAVE_REQUESTS", content).counts())
	assert.Equal(t, []string{"2 From", "3 Days", "4 Leave type", "5 Leave type"}, send(o.Owner, "LEAVE_REQUESTS", lines(header,
		"Mia,sick,2026-02-03,,,,Approved", "Mia,sick,2026-05-04,,,0.5,Approved", "Mia,personal,2026-06-01,2026-06-05,,,Approved", "Mia,Sabbatical,2026-07-01,,,,")).places())
}

func TestHolidaysComeFromAFeedWithoutTheDaysThatAreUnticked(t *testing.T) {
	o := start(t)
	feed := file(t, "holidays.ics")
	assert.Equal(t, []string{"holidayCalendarId"}, send(o.Owner, "HOLIDAYS", feed).Texts("problems.*.option"))
	calendar := V{"holidayCalendarId": o.Calendar()}
	dry := send(o.Owner, "HOLIDAYS", feed, calendar, V{"dryRun": true})
	assert.Equal(t, []string{"2026-05-25", "2026-10-03", "2026-12-25", "2026-12-26", "2027-05-31"}, dry.Texts("preview.*.date"))
	assert.Equal(t, "4 0 0", send(o.Owner, "HOLIDAYS", feed, calendar, V{"skipDates": []any{"2026-12-26"}}).counts())
	assert.Equal(t, "1 0 4", send(o.Owner, "HOLIDAYS", feed, calendar).counts())
	assert.Equal(t, "1 1 0", send(o.Owner, "HOLIDAYS", lines("Datum;Feiertag;Halbtags", "24.12.2026;Heiligabend;ja", "03.10.2026;Einheit;"), calendar).counts())
	assert.Equal(t, []string{"Einheit false", "Heiligabend true", "Winter break, both days false"},
		o.Strings("SELECT name || ' ' || afternoon_only FROM holidays WHERE date BETWEEN '2026-10-01' AND '2026-12-25' ORDER BY date"))
}

func TestImportedCandidatesKeepTheFilesOrderAndCanBeMovedAmongEachOther(t *testing.T) {
	o := start(t)
	send(o.Owner, "CANDIDATES", lines("Name,Email,Job", "A,a@example.com,Cook", "B,b@example.com,Cook", "C,c@example.com,Cook"), V{"createPostings": true}).OK()
	column := func() *apitest.Result {
		return o.Owner.Must("candidates", V{"orderBy": "POSITION"}, "nodes { id fullName }")
	}
	before := column()
	assert.Equal(t, []string{"A", "B", "C"}, before.Texts("nodes.*.fullName"))
	o.Owner.Must("moveCandidate", V{"id": before.Text("nodes.2.id"), "afterId": before.Text("nodes.0.id")})
	assert.Equal(t, []string{"A", "C", "B"}, column().Texts("nodes.*.fullName"))
}
