package demo

// planTerms comes after the last request, so that holidays correct those that they touch and refuse none.
func (b *builder) planTerms() {
	year := b.end.Year()
	b.ago(100, func() {
		b.do("Hana", "setLeaveRule", values{"input": values{
			"leaveType": "annual", "validFrom": b.today().MonthStart(1 - int(b.end.Month())).String(),
			"daysPerYear": "20", "carryOverMax": "5", "carryOverLapsesAfterMonths": 3,
		}})
		b.do("Hana", "setWorkSchedule", values{"input": values{
			"employeeId": b.ids["Elena"], "validFrom": b.today().MonthStart(-6).String(),
			"fullDays": []any{"MONDAY", "TUESDAY", "WEDNESDAY"}, "mornings": []any{"THURSDAY"},
		}})
	})
	b.ago(0, func() {
		calendar := b.do("Hana", "createHolidayCalendar", values{"name": "United States"})
		for _, y := range []int{year, year + 1} {
			var found struct{ RegionHolidays []any }
			b.run("Hana", `query($year: Int!) { regionHolidays(region: "US", year: $year) { date name } }`, values{"year": y}, &found)
			b.do("Hana", "addHolidays", values{"calendarId": calendar, "holidays": found.RegionHolidays})
		}
		b.do("Hana", "updateHolidayCalendar", values{"id": calendar, "input": values{"isDefault": true}})
		b.do("Tomas", "createDelegation", values{"input": values{
			"toEmployeeId": b.ids["Priya"], "startDate": b.monday(6).String(), "endDate": b.monday(6).Add(4).String(),
		}})
	})
}

// planKiosk leaves one clock-out forgotten.
func (b *builder) planKiosk() {
	b.ago(30, func() {
		for who, code := range map[string]string{"Mia": "1001", "Kenji": "1002", "Jonas": "1003"} {
			b.do("Hana", "setBadge", values{"input": values{"employeeId": b.ids[who], "code": code, "projectId": b.ids["Internal"]}})
		}
	})
	b.ago(3, func() { b.do("Lobby", "clock", values{"badgeCode": "1001"}) })
}
