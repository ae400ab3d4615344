package imports_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func TestAMemberImportsOnlyTheirOwnTimeAndNoHistory(t *testing.T) {
	o := start(t)
	mia := o.Staff("Mia", nil)
	own := lines("Project,Date,Hours,Description", "Website,2026-03-02,1,Work")
	assert.Equal(t, []string{"TIME_ENTRIES", "LEAVE_REQUESTS"}, mia.Must("importKinds", nil).Texts("*")[1:])
	send(mia, "CANDIDATES", own).Refused("FORBIDDEN")
	assert.Len(t, send(mia, "TIME_ENTRIES", file(t, "time-toggl.csv")).places(), 2)
	assert.Len(t, send(mia, "TIME_ENTRIES", own, V{"status": "approved"}).places(), 1)
	assert.Contains(t, send(mia, "TIME_ENTRIES", strings.Replace(own, "Website", "Mine", 1), V{"createProjects": true}).counts(), "cannot be created")
	assert.Equal(t, []string{"Candidate create", "TimeEntry create", "TimeEntry import", "Project create"},
		o.Strings("SELECT object || ' ' || action FROM events WHERE denied ORDER BY sequence"))
	assert.Contains(t, send(mia, "TIME_ENTRIES", lines("Who,Project,Date,Hours", "one@example.com,Website,2026-03-02,1")).counts(), "“E-mail”")
	assert.Empty(t, entries(o))
	assert.Equal(t, "1 0 0", send(mia, "TIME_ENTRIES", own).counts())
}

func TestImportIsNoWayRoundSelfApprovalOrAKeysLimits(t *testing.T) {
	o := start(t)
	hana := o.Staff("Hana", nil, "hr_admin")
	leaveOf := func(name string) string { return lines("Name,Type,From,Status", name+",annual,2026-04-06,approved") }
	assert.Contains(t, send(hana, "LEAVE_REQUESTS", leaveOf("Hana")).counts(), "is your own")
	assert.Equal(t, "1 0 0", send(hana, "LEAVE_REQUESTS", leaveOf("Employee One")).counts())

	key := o.Key(o.Owner, "API_KEY", "hr_admin")
	assert.Len(t, send(key, "LEAVE_REQUESTS", leaveOf("Employee Two")).places(), 1, "a wildcard does not permit it")
	o.Set("hr_admin", apitest.Permit("LeaveRequest", "import"))
	assert.Equal(t, "1 0 0", send(key, "LEAVE_REQUESTS", leaveOf("Employee Two")).counts())
}

func TestAnImportConfirmsNoGuessAtAHiddenValue(t *testing.T) {
	o := start(t)
	o.Employee(V{"email": "ada@example.com", "phone": "555"})
	clerk := o.User(o.Role(
		apitest.Permit("Employee", "read", V{"fields": []any{"fullName", "email"}}), apitest.Permit("Employee", "update", V{"fields": []any{"jobTitle"}}),
		apitest.Permit("Project", "read"), apitest.Permit("TimeEntry", "create"), apitest.Permit("TimeEntry", "read", V{"fields": []any{"date"}})))
	guess := func(phone string) report {
		return send(clerk, "EMPLOYEES", lines("Email,Phone", "ada@example.com,"+phone))
	}
	assert.Equal(t, guess("556").Get("problems"), guess("555").Get("problems"))
	assert.Equal(t, []string{"2 Phone"}, guess("555").places())
	assert.Equal(t, "0 1 0", send(clerk, "EMPLOYEES", lines("Email,Position", "ada@example.com,Chief")).counts())

	secret := lines(timeHeader, "one@example.com,Website,2026-03-02,1,Secret")
	assert.Equal(t, "1 0 0", send(o.Owner, "TIME_ENTRIES", secret).counts())
	assert.Equal(t, "1 0 0", send(clerk, "TIME_ENTRIES", secret).counts())
	assert.Equal(t, "0 0 1", send(clerk, "TIME_ENTRIES", secret).counts(), "their own is known again")
}

func TestAFileThatCannotBeReadSaysWhy(t *testing.T) {
	o := start(t)
	assert.Contains(t, send(o.Owner, "EMPLOYEES", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"+strings.Repeat("\x00", 600)).counts(), "save as .xlsx")
	assert.Len(t, send(o.Owner, "EMPLOYEES", "").places(), 1)
	assert.Contains(t, send(o.Owner, "EMPLOYEES", "Name,Email\n").counts(), "no rows")
	assert.Contains(t, send(o.Owner, "EMPLOYEES", "Email\n"+strings.Repeat("a\n", 200_001)).Refused("LIMIT_EXCEEDED"), "rows")
	send(o.Owner, "EMPLOYEES", "Email\na\n", V{"columns": []any{"Email"}}).Refused("INVALID_INPUT", "field", "columns")
	send(o.Owner, "TIME_ENTRIES", "Email\na\n", V{"status": "paid"}).Refused("INVALID_INPUT", "field", "status")
}

func TestOnlyThoseWhoCreateEmployeesLearnThatAHiddenEmailIsTaken(t *testing.T) {
	o := start(t)
	role := o.Role(apitest.Permit("Employee", "read", V{"fields": []any{"fullName"}}), apitest.Permit("Employee", "update", V{"fields": []any{"phone"}}))
	clerk := o.User(role)
	guess := func(email string) string {
		return send(clerk, "EMPLOYEES", lines("Name,Email,Hire date", "Ada,"+email+",2020-01-01"), V{"dryRun": true}).counts()
	}
	assert.Equal(t, guess("nobody@example.com"), guess("one@example.com"))
	o.Set(role, apitest.Permit("Employee", "create"))
	assert.Equal(t, "Another employee has that e-mail.", guess("one@example.com"))
}
