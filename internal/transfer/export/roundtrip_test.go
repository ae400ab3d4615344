package export_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

// furnish makes what files refer to and do not bring.
func furnish(o *apitest.Org) (calendar, project, posting string) {
	o.Owner.Must("updateOrganization", V{"input": V{"timeZone": "Europe/Berlin"}})
	o.Owner.Create("createCustomField", V{"object": "Employee", "key": "shoe", "label": "Shoe size", "type": "NUMBER"})
	calendar = o.Owner.Must("updateHolidayCalendar", V{"id": o.Calendar(), "input": V{"isDefault": true, "name": "Home"}}).Text("id")
	return calendar, o.Project(V{"name": "Website"}), o.Posting(V{"title": "Cook"})
}

func TestWhatIsExportedIsImportedUnchanged(t *testing.T) {
	o := start(t)
	calendar, project, posting := furnish(o)
	o.Owner.Must("addHolidays", V{"calendarId": calendar, "holidays": []V{{"date": "2026-12-24", "name": "Eve; half", "afternoonOnly": true}}})
	zoe := o.Employee(V{
		"fullName": `Zoë "Z", Jr.`, "phone": "+49 30", "jobTitle": "'=Lead", "managerId": o.Employee(), "holidayCalendarId": calendar,
		"customFields": V{"shoe": -38.5},
	})
	for i, state := range []string{"logged", "submitted", "approved", "rejected"} {
		o.Time(state, V{"employeeId": zoe, "projectId": project, "seconds": []int{1, 5401, 86400, 60}[i], "date": apitest.Workday(i - 25), "description": "- one\n@two"})
	}
	for i, state := range []string{"pending", "approved", "rejected", "cancelled"} {
		o.Leave(state, V{"employeeId": zoe, "startDate": apitest.Workday(i), "endsAtNoon": true, "reason": "007"})
	}
	for _, state := range []string{"applied", "rejected"} {
		o.Candidate(state, V{"jobPostingId": posting})
	}
	// A number cell keeps no trailing zero, so this salary has none.
	o.Owner.Must("makeOffer", V{"id": o.Candidate("interviewing", V{"jobPostingId": posting}), "input": apitest.Merge(apitest.Offer, V{"salary": "91234.55"})})

	portable := func(c *apitest.Client, name string) []string {
		file := take(c, name+".csv")
		ofThisInstall := func(column string) bool { return column == "Id" || strings.HasPrefix(column, "Approved ") }
		return file.of(slices.DeleteFunc(slices.Clone(file[0]), ofThisInstall)...)
	}
	for slug, format := range map[string]string{"plain": "csv", "german": "csv?decimal=comma", "excel": "xlsx"} {
		copied := o.Org(slug)
		calendar, _, _ := furnish(copied)
		for _, name := range []string{"holidays", "employees", "time-entries", "leave-requests", "candidates"} {
			arguments := V{"kind": strings.ToUpper(strings.ReplaceAll(name, "-", "_")), "file": apitest.File(o.Owner.Fetch("/export/" + name + "." + format).Body)}
			if name == "holidays" {
				arguments["options"] = V{"holidayCalendarId": calendar}
			}
			assert.Empty(t, copied.Owner.Must("importFile", arguments, "problems { message }").Texts("problems.*.message"), "%s.%s", name, format)
			assert.ElementsMatch(t, portable(o.Owner, name), portable(copied.Owner, name), "%s.%s", name, format)
		}
	}
}
