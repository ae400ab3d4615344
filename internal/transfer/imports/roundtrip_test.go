package imports_test

import (
	"encoding/csv"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

func TestWhatIsExportedImportsAgainAndIntoAnotherOrganization(t *testing.T) {
	from := start(t)
	prepare := func(o *apitest.Org) {
		o.Owner.Create("createCustomField", V{"object": "Employee", "key": "rate", "label": "Day rate", "type": "NUMBER"})
		calendar := o.Owner.Must("createHolidayCalendar", V{"name": "Home"}).Text("id")
		o.Owner.Must("updateHolidayCalendar", V{"id": calendar, "input": V{"isDefault": true}})
	}
	prepare(from)
	from.Owner.Must("addHolidays", V{"calendarId": from.Owner.Must("holidayCalendars", nil).Text("0.id"), "holidays": []any{
		V{"date": "2026-04-07", "name": "=Spring; \"day\""}, V{"date": "2026-12-24", "name": "Eve", "afternoonOnly": true},
	}})
	zoe := from.Employee(V{
		"fullName": "'Zoë", "phone": "+49 30 1", "managerId": from.Employee(), "departmentId": from.Department(), "customFields": V{"rate": "1.125"},
	})
	for i, state := range []string{"logged", "submitted", "approved", "rejected"} {
		from.Time(state, V{"employeeId": zoe, "seconds": 1105 + i, "description": "-1 bug,\n\"two\" lines"})
	}
	for i, state := range []string{"pending", "approved", "rejected", "cancelled"} {
		from.Leave(state, V{"employeeId": zoe, "startDate": apitest.Workday(5 * i), "endDate": apitest.Workday(5*i + 2), "endsAtNoon": true, "reason": "@home"})
	}
	for _, state := range []string{"applied", "screening", "interviewing", "offer", "hired", "rejected"} {
		from.Candidate(state)
	}
	fetch := func(o *apitest.Org, file string) string {
		page := o.Owner.Fetch("/export/" + file)
		require.Equal(t, http.StatusOK, page.Status, page.Body)
		return page.Body
	}
	for i, format := range []string{".csv", ".csv?separator=semicolon&decimal=comma", ".csv?separator=tab", ".xlsx"} {
		into := from.Org(fmt.Sprint("copy", i))
		prepare(into)
		for _, list := range [][2]string{
			{"holidays", "HOLIDAYS"}, {"employees", "EMPLOYEES"}, {"time-entries", "TIME_ENTRIES"}, {"leave-requests", "LEAVE_REQUESTS"}, {"candidates", "CANDIDATES"},
		} {
			content := fetch(from, list[0]+format)
			assert.Regexp(t, `^0 0 [1-9]$`, send(from.Owner, list[1], content).counts(), list[0]+format)
			assert.Regexp(t, `^[1-9] 0 0$`, send(into.Owner, list[1], content, V{"createProjects": true, "createPostings": true}).counts(), list[0]+format)
			assert.Equal(t, importedColumns(t, fetch(from, list[0]+".csv")), importedColumns(t, fetch(into, list[0]+".csv")), list[0]+format)
		}
	}
}

var trailingZeros = regexp.MustCompile(`^(\d+\.\d*[1-9])0+$`)

// importedColumns leaves out ids, who approved and when, and who is assigned, which an import does not bring.
func importedColumns(t *testing.T, content string) []string {
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(content, "\ufeff"))).ReadAll()
	require.NoError(t, err)
	var kept []string
	for _, row := range rows[1:] {
		var cells []string
		for i, header := range rows[0] {
			if !slices.Contains([]string{"Id", "Approved by", "Approved at", "Assigned to"}, header) {
				cells = append(cells, header+": "+trailingZeros.ReplaceAllString(row[i], "$1"))
			}
		}
		kept = append(kept, strings.Join(cells, " | "))
	}
	slices.Sort(kept)
	return kept
}
