package imports_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

const timeHeader = "Email,Project,Date,Hours,Description"

func entries(o *apitest.Org) []string {
	return o.Strings(`SELECT concat_ws(' ', e.email, t.date, t.seconds, t.description, t.status) FROM time_entries t
		JOIN employees e ON e.id = t.employee_id ORDER BY t.date, t.seconds`)
}

func TestTimeFilesOfOtherToolsNeedNoMapping(t *testing.T) {
	o := start(t)
	for content, want := range map[string][]string{
		file(t, "time-toggl.csv"):    {`one@example.com 2026-03-02 5401 Header, "dark" mode logged`, "two@example.com 2026-03-03 1105 Call logged"},
		file(t, "time-clockify.csv"): {"one@example.com 2026-06-05 12600 Review logged", "two@example.com 2026-06-25 1200 Testing logged"},
		file(t, "time-harvest.csv"):  {"one@example.com 2026-03-04 27000 Sketches logged"},
		lines("Description,Duration,Member,Email,Project,Tags,Start date,Start time,Stop date,Stop time",
			"-,1:02:03,Employee One,one@example.com,Website,-,2026-03-02,09:00:00,2026-03-02,10:02:03"): {"one@example.com 2026-03-02 3723 No description logged"},
		lines("Project,Description,Task,User,Email,Start Date,Start Time,Duration (h)",
			"Website,,Design,Employee One,one@example.com,7/27/22,10:23 AM,3:30"): {"one@example.com 2022-07-27 12600 Design logged"},
		lines("Date,From,To,Duration,Rate,Name,User,E-mail,Project,Activity,Description,Rate",
			"2026-03-02,09:00,09:06,0:06,1,Employee Two,etwo,two@example.com,Website,Support,,1"): {"two@example.com 2026-03-02 360 Support logged"},
		lines("Datum;Von;Bis;Dauer;Name;Benutzer;Projekt;Tätigkeit;Beschreibung",
			"02.03.2026;09:00;09:07;0.11;Employee Two;etwo;website;Support;Anruf"): {"two@example.com 2026-03-02 396 Anruf logged"},
		lines("Employee,Project,Date,Start time,End date,End time,Notes",
			"employee one,Website,2026-03-02,10:00 PM,2026-03-03,1:30 AM,Release"): {"one@example.com 2026-03-02 12600 Release logged"},
	} {
		o.Exec("DELETE FROM time_entries")
		assert.Equal(t, fmt.Sprint(len(want), 0, 0), send(o.Owner, "TIME_ENTRIES", content).counts(), content)
		assert.Equal(t, want, entries(o))
	}
}

func TestAmbiguousDatesAskForTheOrderOnce(t *testing.T) {
	o := start(t)
	content := file(t, "time-ambiguous-dates.csv")
	asked := send(o.Owner, "TIME_ENTRIES", content)
	assert.Equal(t, []string{"dateOrder"}, asked.Texts("problems.*.option"))
	assert.Contains(t, asked.counts(), "dateOrder")
	assert.Empty(t, entries(o))
	assert.Equal(t, "2 0 0", send(o.Owner, "TIME_ENTRIES", content, V{"dateOrder": "MONTH_FIRST"}).counts())
	assert.Equal(t, []string{"2026-03-04", "2026-05-04"}, o.Strings("SELECT date::text FROM time_entries ORDER BY 1"))
}

func TestANameThatTwoShareIsAProblem(t *testing.T) {
	o := start(t)
	o.Employee(V{"fullName": "Employee  one"})
	assert.Contains(t, send(o.Owner, "TIME_ENTRIES", file(t, "time-harvest.csv")).counts(), "2 employees are called “Employee One”")
}

func TestEveryProblemIsListedAndNothingIsWritten(t *testing.T) {
	o := start(t)
	o.Owner.Must("updateOrganization", V{"input": V{"timeLockedThrough": "2026-01-31"}})
	untouched := o.Dump(o.Slug)
	r := send(o.Owner, "TIME_ENTRIES", lines("Hours of March", "", timeHeader,
		"one@example.com,New,2026-03-02,1,Fine",
		"nobody@example.com,Website,2026-02-30,1,Two problems",
		"one@example.com,Website,2026-03-03,25,Too long",
		"two@example.com,Website,2026-03-04,13,Half of too much",
		"two@example.com,Website,2026-03-04,12,The other half",
		"two@example.com,Website,2026-01-05,1,Locked",
		"two@example.com,,2026-03-05,1,No project",
		"two@example.com,Website,2026-03-06,1,"+strings.Repeat("x", 501),
	), V{"createProjects": true})
	assert.ElementsMatch(t, []string{"5 Date", "5 Email", "6 Hours", "7 Hours", "8 Hours", "9 Date", "10 Project", "11 Description"}, r.places())
	assert.EqualValues(t, 0, r.Get("created"))
	assert.Equal(t, untouched, o.Dump(o.Slug))
}

func TestADryRunShowsWhatTheImportThenDoes(t *testing.T) {
	o := start(t)
	content := lines("Who,Job,Date,Hours,Description", "one@example.com,Intranet,2026-03-02,1.5,Work")
	assert.Equal(t, []string{"columns"}, send(o.Owner, "TIME_ENTRIES", content).Texts("problems.*.option"))
	mapped := V{"columns": V{"Who": "email", "job": "project", "Description": nil}}
	assert.Equal(t, []string{"createProjects"}, send(o.Owner, "TIME_ENTRIES", content, mapped).Texts("problems.*.option"))
	untouched := o.Dump(o.Slug)
	dry := send(o.Owner, "TIME_ENTRIES", content, mapped, V{"createProjects": true, "dryRun": true})
	assert.Equal(t, untouched, o.Dump(o.Slug))
	assert.Equal(t, V{"Who": "email", "Job": "project", "Date": "date", "Hours": "hours", "Description": nil}, dry.Get("columns"))
	assert.Equal(t, "created 1:30:00", dry.Text("preview.0.outcome")+" "+dry.Text("preview.0.duration"))
	assert.Equal(t, dry.Data, send(o.Owner, "TIME_ENTRIES", content, mapped, V{"createProjects": true}).Data)
	assert.Equal(t, []string{"one@example.com 2026-03-02 5400 No description logged"}, entries(o))
}

func TestLookAlikesAreKeptAndASecondImportCreatesNothing(t *testing.T) {
	o := start(t)
	const call = "one@example.com,Website,2026-03-02,1,Call"
	codes := apitest.AtOnce(3, func(int) *apitest.Result { return send(o.Owner, "TIME_ENTRIES", lines(timeHeader, call, call)).Result })
	assert.Equal(t, map[string]int{"": 3}, codes)
	assert.Len(t, entries(o), 2)
	edited := o.Owner.Must("timeEntries", nil, "nodes { id }").Text("nodes.0.id")
	o.Owner.Must("updateTimeEntry", V{"id": edited, "input": V{"date": "2026-03-09"}})
	assert.Equal(t, "0 0 2", send(o.Owner, "TIME_ENTRIES", lines(timeHeader, call, call)).counts())
	assert.Equal(t, "1 0 2", send(o.Owner, "TIME_ENTRIES", lines(timeHeader, call, call, call)).counts())

	many := lines(timeHeader) + strings.Repeat("two@example.com,Website,2026-03-02,0:01,Tick\n", 1200)
	assert.Equal(t, "1200 0 0", send(o.Owner, "TIME_ENTRIES", many).counts())
	assert.Equal(t, "0 0 1200", send(o.Owner, "TIME_ENTRIES", many).counts())
}

func TestHistoryKeepsTotalsRightAndTellsNobody(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lena", nil, "team_lead")
	o.Staff("Mia", V{"email": "mia@example.com", "managerId": lead.EmployeeID})
	told := func() []string {
		return o.Strings("SELECT id::text FROM deliveries UNION ALL SELECT id::text FROM notifications ORDER BY 1")
	}
	before := told()
	assert.Equal(t, "3 0 0", send(o.Owner, "TIME_ENTRIES", lines("Employee,Project,Date,Hours,Description,Status",
		"Mia,Website,2026-03-02,2,Done,APPROVED", "Mia,Website,2026-03-03,1.5,Waits,", "Mia,Website,2026-03-04,4,No,rejected",
	), V{"status": "submitted"}).counts())
	assert.Equal(t, "1 0 0", send(o.Owner, "LEAVE_REQUESTS", lines("Employee,Type,From", "Mia,annual,2026-04-06")).counts())
	assert.Equal(t, before, told())
	o.Owner.Must("projects", nil, "nodes { approvedHours pendingHours }").Is(`{"nodes": [{"approvedHours": "2.00", "pendingHours": "1.50"}]}`)
	approved := o.Owner.Must("timeEntries", V{"filter": V{"status": "APPROVED"}}, "nodes { id history { action toState } }")
	assert.Equal(t, []string{"create", "import"}, approved.Texts("nodes.0.history.*.action"))
	assert.Equal(t, []string{"logged", "approved"}, approved.Texts("nodes.0.history.*.toState"))
	lead.Must("revokeTimeEntry", V{"id": approved.Text("nodes.0.id")}, "project { name }")
	o.Owner.Must("projects", nil, "nodes { approvedHours }").Is(`{"nodes": [{"approvedHours": "0.00"}]}`)
}
