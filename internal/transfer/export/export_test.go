package export_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"muster/internal/apitest"
)

func TestTheListsThatCanBeImportedHaveTheirColumns(t *testing.T) {
	o := start(t)
	o.Owner.Must("updateOrganization", V{"input": V{"timeZone": "Europe/Berlin"}})
	o.Owner.Create("createCustomField", V{"object": "Employee", "key": "shoe", "label": "Shoe size", "type": "NUMBER"})
	calendar := o.Calendar("2026-12-25", "2027-01-01")
	o.Owner.Must("updateHolidayCalendar", V{"id": calendar, "input": V{"isDefault": true, "name": "Home"}})
	boss := o.Employee(V{"fullName": "Jörg", "email": "j@example.com"})
	zoe := o.Employee(V{
		"fullName": "Zoë", "email": "z@example.com", "phone": "+49 30", "jobTitle": "=Lead", "managerId": boss, "holidayCalendarId": calendar,
		"departmentId": o.Owner.Must("createDepartment", V{"name": "R&D"}).Text("id"), "customFields": V{"shoe": -38.5},
	})
	o.Time("approved", V{"employeeId": zoe, "projectId": o.Project(V{"name": "Website"}), "seconds": 5401})
	o.Leave("approved", V{"employeeId": zoe, "endsAtNoon": true, "reason": "Rest"})
	o.Candidate("offer", V{"fullName": "Cy", "email": "c@example.com", "jobPostingId": o.Posting(V{"title": "Cook"})})

	for file, expected := range map[string][2]string{
		"employees.csv?search=zoë": {
			"Name|E-mail|Phone|Job title|Start date|End date|Department|Manager|Manager e-mail|Holiday calendar|Id|Shoe size",
			"Zoë|z@example.com|'+49 30|'=Lead|2020-01-01||R&D|Jörg|j@example.com|Home|" + zoe + "|-38.5",
		},
		"candidates.csv": {
			"Name|E-mail|Phone|Posting|Status|Applied|Hired|Rejected|Résumé|Screening notes|Interview notes|Offered salary|Currency|Proposed start|Offer expiry|Rejection reason",
			"Cy|c@example.com||Cook|Offer|2026-03-02T11:00:00+01:00|||Ten years of Go.||Went well.|91234.50|EUR|2026-06-01|2026-03-09|",
		},
		"time-entries.csv": {
			"Date|Employee|E-mail|Project|Duration|Hours|Description|Status|Rejection notes",
			"2026-03-02|Zoë|z@example.com|Website|1:30:01|1.50|Work|Approved|",
		},
		"leave-requests.csv": {
			"Employee|E-mail|Leave type|First day|Last day|Starts at noon|Ends at noon|Days|Status|Reason|Rejection reason",
			"Zoë|z@example.com|Annual leave|2026-04-06|2026-04-06|no|yes|0.5|Approved|Rest|",
		},
		"holidays.csv?year=2026": {"Date|Name|Afternoon only", "2026-12-25|Holiday|no"},
	} {
		got, header := take(o.Owner, file), strings.Split(expected[0], "|")
		require.Equal(t, header, got[0][:len(header)], file)
		assert.Equal(t, []string{expected[1]}, got.of(header...), file)
	}
	assert.Len(t, take(o.Owner, "holidays.csv").of("Date"), 2)
	assert.Equal(t, []string{"2026-05-01"}, take(o.Owner, "holidays.csv?calendarId="+o.Calendar("2026-05-01")).of("Date"))
}

func TestEveryExportComesInBothFormats(t *testing.T) {
	o := start(t)
	o.Owner.Must("updateHolidayCalendar", V{"id": o.Calendar("2026-12-25"), "input": V{"isDefault": true}})
	o.Time("approved")
	names := o.Owner.Must("exports", nil).Texts("")
	require.Contains(t, names, "log")
	for _, name := range names {
		page := o.Owner.Fetch("/export/" + name + ".xlsx")
		require.Equal(t, http.StatusOK, page.Status, page.Body)
		assert.Equal(t, "attachment; filename="+name+"-2026-03-02.xlsx", page.Header.Get("Content-Disposition"))
		book, err := excelize.OpenReader(strings.NewReader(page.Body))
		require.NoError(t, err)
		cells, err := book.GetRows(name)
		require.NoError(t, err)
		assert.Equal(t, take(o.Owner, name+".csv")[0], cells[0])
	}
}

func TestTheSeparatorAndTheDecimalMarkCanBeChosen(t *testing.T) {
	o := start(t)
	o.Expense("paid", V{"amount": "12.50"})
	for query, line := range map[string]string{
		"": "USD,12.50,1", "decimal=comma": "USD;12,50;1", "separator=tab": "USD\t12.50\t1", "separator=comma&decimal=comma": `USD,"12,50",1`,
	} {
		assert.Contains(t, o.Owner.Fetch("/export/expense-totals.csv?"+query).Body, "\r\n"+line+"\r\n")
	}
}

func TestABadRequestNamesItsCauseAndIsNoExport(t *testing.T) {
	o := start(t)
	for file, causes := range map[string][]string{
		"time-entries.csv?from=2.3.2026&status=done&colour=red&awaitingMe=1": {"from is", "status is not one of LOGGED", `"colour"`, "awaitingMe is"},
		"time-entries.xlsx?employeeId=7":                                     {"employeeId is"},
		"time-entries.csv?projectId=":                                        {"projectId is"},
		"time-report.csv?groupBy=DAY,WEEK":                                   {"only one of DAY"},
		"employees.csv?search=a&search=b":                                    {"search is given more than once"},
		"employees.csv?search=%00":                                           {"search is"},
		"employees.csv?search=%zz":                                           {"URL-encoded"},
		"employees.csv?separator=pipe&decimal=dot":                           {"separator is", "decimal is"},
		"candidates.csv?daysInPipelineOver=many&offeredSalaryAtLeast=1e999":  {"daysInPipelineOver is", "offeredSalaryAtLeast is"},
		"leave-balances.csv?leaveType=nap":                                   {"leaveType is not one of annual"},
		"holidays.csv":                                                       {"calendarId"},
		"holidays.csv?year=3":                                                {"year is"},
	} {
		reason := refused(o.Owner, file, http.StatusBadRequest)
		for _, cause := range causes {
			assert.Contains(t, reason, cause)
		}
	}
	assert.Contains(t, refused(o.Owner, "employees.pdf", http.StatusNotFound), ".csv or .xlsx")
	refused(o.Owner, "secrets.csv", http.StatusNotFound)
	refused(o.Anonymous(), "employees.csv", http.StatusUnauthorized)

	o.Candidate("applied", V{"resumeText": strings.Repeat("x", 40_000)})
	assert.Contains(t, refused(o.Owner, "candidates.xlsx", http.StatusUnprocessableEntity), "“Résumé” in row 2")
	assert.Empty(t, o.Strings("SELECT reason FROM events WHERE action = 'export'"))
	assert.Len(t, take(o.Owner, "candidates.csv").of("Résumé")[0], 40_000)
}

func TestDefaultRolesExportWhatTheyAreOfferedAndAllIsLogged(t *testing.T) {
	o := start(t)
	o.Owner.Must("updateHolidayCalendar", V{"id": o.Calendar(), "input": V{"isDefault": true}})
	all := o.Owner.Must("exports", nil).Texts("")
	for role, expected := range map[string]string{
		"member": "", "team_lead": "", "viewer": "", "finance_manager": "projects time-entries time-report",
		"hr_admin": "candidates departments employees hiring-report holidays leave-balances leave-requests leave-rules leave-statement postings",
	} {
		user, taken := o.User(role), []string{}
		for _, name := range all {
			if status := user.Fetch("/export/" + name + ".csv").Status; status == http.StatusOK {
				taken = append(taken, name)
			} else {
				assert.Equal(t, http.StatusForbidden, status, "%s as %s", name, role)
			}
		}
		assert.Equal(t, expected, strings.Join(taken, " "), role)
		assert.Equal(t, taken, user.Must("exports", nil).Texts(""), role)
		for denied, count := range map[bool]int{false: len(taken), true: len(all) - len(taken)} {
			logged := o.Owner.Must("events", V{"filter": V{"userId": user.UserID, "action": "export", "denied": denied}}, "totalCount")
			assert.EqualValues(t, count, logged.Get("totalCount"), role)
		}
	}
	take(o.Owner, "employees.csv?search=zoë&decimal=point")
	o.Owner.Must("events", V{"first": 1}, "nodes { object label reason recordId }").
		Is(`{"nodes": [{"object": "Employee", "label": "Exported", "reason": "employees.csv with search", "recordId": null}]}`)
}

func TestRowsAreThoseBothReadAndExportedAndFieldsFollowRead(t *testing.T) {
	o := start(t)
	o.Owner.Create("createCustomField", V{"object": "Employee", "key": "badge", "label": "Badge", "type": "TEXT"})
	boss := o.Employee(V{"fullName": "Boss"})
	ann := o.Employee(V{"fullName": "Ann", "phone": "123", "jobTitle": "Cook", "managerId": boss, "departmentId": o.Department(), "customFields": V{"badge": "B7"}})
	unread := o.Employee(V{"fullName": "Unread"})
	not := func(id string) V { return V{"field": "id", "operator": "NOT_EQ", "value": id} }
	role := o.Role(
		apitest.Permit("Employee", "read", V{"where": not(unread), "fields": []string{"fullName", "manager", "department"}, "masked": []string{"phone", "customFields"}}),
		apitest.Permit("Employee", "export", V{"where": not(boss)}))
	user, columns := o.User(role), []string{"Id", "Name", "Phone", "Job title", "Department", "Manager", "Manager e-mail", "Badge"}
	assert.Equal(t, []string{ann + "|Ann|***|||Boss||***"}, take(user, "employees.csv").of(columns...))
	assert.Empty(t, take(user, "employees.csv?search=cook").of("Name"))
	assert.Equal(t, []string{"Ann|123|B7"}, take(o.Owner, "employees.csv?search=cook").of("Name", "Phone", "Badge"))

	o.Set(role, apitest.Unset("Employee", "read"))
	refused(user, "employees.csv", http.StatusForbidden)
}

func TestAReportCountsOnlyWhatMayBeExported(t *testing.T) {
	o := start(t)
	team := V{"scope": "team"}
	lead := o.Staff("Lead", nil, o.Role(apitest.Permit("*", "read"),
		apitest.Permit("TimeEntry", "export", team), apitest.Permit("Expense", "export", team), apitest.Permit("LeaveBalance", "export", team),
		apitest.Permit("Candidate", "export", V{"scope": "hiring_manager"})))
	ann := o.Employee(V{"fullName": "Ann", "managerId": lead.EmployeeID})
	for _, employee := range []string{ann, o.Employee()} {
		o.Time("approved", V{"employeeId": employee})
		o.Expense("paid", V{"employeeId": employee})
		o.Leave("approved", V{"employeeId": employee})
		o.Owner.Must("adjustLeaveBalance", V{"input": V{"employeeId": employee, "leaveType": "personal", "days": "-1", "on": "2026-03-01", "reason": "Bonus"}})
	}
	assert.Equal(t, []string{"Ann|Personal leave|2"}, take(lead, "leave-balances.csv?leaveType=personal").of("Employee", "Leave type", "Available"))
	assert.Equal(t, []string{"Granted|3|", "Adjusted|-1|Bonus"}, take(lead, "leave-statement.csv?leaveType=personal").of("Entry", "Days", "Reason"))
	assert.Contains(t, take(o.Owner, "leave-balances.csv").of("Employee"), "Lead")

	o.Candidate("hired", V{"jobPostingId": o.Posting(V{"hiringManagerId": lead.EmployeeID})})
	o.Candidate("hired")
	for user, counted := range map[*apitest.Client]string{lead: "1", o.Owner: "2"} {
		assert.Equal(t, []string{"2026-03-01|" + counted + ".00"}, take(user, "time-report.csv?groupBy=month").of("Month", "Approved hours"))
		assert.Equal(t, []string{counted + "0.00|" + counted}, take(user, "expense-totals.csv").of("Amount", "Expenses"))
		assert.Contains(t, take(user, "hiring-report.csv").of("Figure", "Candidates"), "All hires|"+counted)
	}
}
