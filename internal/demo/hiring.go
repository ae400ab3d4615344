package demo

import "strings"

type posting struct {
	title, department, manager, description, resume, salary string
}

var postings = []posting{
	{
		"Backend Engineer", "Engineering", "Tomas", "Build the services that collect and check readings from instruments in the field.",
		"Six years of Go and PostgreSQL. Ran an ingestion pipeline for sensor data, and its on-call rota.", "118000",
	},
	{
		"Product Designer", "Engineering", "Tomas", "Design the software that lab staff use with gloves on.",
		"Product designer with a background in medical devices. Led research, and kept a design system.", "96000",
	},
	{
		"Account Executive", "Sales", "Sofia", "Look after universities and water utilities in the north.",
		"Five years of selling laboratory equipment, mostly through public tenders.", "82000",
	},
	{
		"Payroll Specialist", "Finance", "Farah", "Run the monthly payroll and keep its records.",
		"Ran payroll for 300 people across two countries.", "64000",
	},
}

type applicant struct {
	name                 string
	posting, ago, stages int
	rejected             string
}

var applicants = []applicant{
	{"Isabel Moreno", 0, 1, 0, ""}, {"Yusuf Demir", 0, 3, 0, ""}, {"Chloé Tremblay", 1, 4, 0, ""}, {"Marcus Bell", 2, 6, 0, ""},
	{"Anika Sharma", 3, 9, 0, ""}, {"Owen Pritchard", 0, 12, 0, ""}, {"Lucía Navarro", 2, 34, 0, ""},
	{"Wei Zhang", 0, 8, 1, ""}, {"Freya Nilsen", 1, 11, 1, ""}, {"Samuel Osei", 2, 15, 1, ""}, {"Tessa de Wit", 3, 19, 1, ""},
	{"Ravi Menon", 0, 37, 1, ""},
	{"Nadia Karim", 0, 17, 2, ""}, {"Callum Reid", 1, 22, 2, ""}, {"Beatriz Lopes", 2, 26, 2, ""}, {"Henrik Sørensen", 0, 41, 2, ""},
	{"Aiko Tanaka", 0, 24, 3, ""}, {"Gabriel Rossi", 2, 29, 3, ""},
	{"Maya Goldberg", 0, 70, 4, ""}, {"Tunde Bakare", 2, 52, 4, ""}, {"Ingrid Holm", 1, 33, 4, ""},
	{"Peter Novak", 0, 45, 1, "Looking for a management role."}, {"Leila Mansour", 1, 60, 2, "Took another offer."},
	{"Ben Carver", 3, 28, 0, "No payroll experience."},
}

func (b *builder) planHiring() {
	for _, p := range postings {
		b.ago(80, func() {
			b.ids[p.title] = b.do("Hana", "createJobPosting", values{"input": values{
				"title": p.title, "description": p.description, "departmentId": b.ids[p.department], "hiringManagerId": b.ids[p.manager],
			}})
		})
	}
	for i, a := range applicants {
		b.planApplicant(a, []string{"Hana", "Liam"}[i%2])
	}
}

func (b *builder) planApplicant(a applicant, recruiter string) {
	p := postings[a.posting]
	b.ago(a.ago, func() {
		input := values{"jobPostingId": b.ids[p.title], "fullName": a.name, "email": strings.Replace(emailOf(a.name), "larkspur", "mail", 1)}
		if a.name != "Owen Pritchard" { // One candidate shows the has_resume guard.
			input["resumeText"] = p.resume
		}
		b.ids[a.name] = b.do(recruiter, "createCandidate", values{"input": input})
	})
	type event struct {
		mutation  string
		arguments values
	}
	events := []event{
		{"screenCandidate", values{"notes": "Good first call. Notice period is one month."}},
		{"interviewCandidate", values{"notes": "Clear thinker, asked good questions about our customers. The panel would like to go on."}},
		{"makeOffer", values{"input": values{"salary": p.salary, "expiresInDays": 21, "startDate": b.today().Add(45 - a.ago).MonthStart(1).String()}}},
		{"hireCandidate", values{}},
	}[:a.stages]
	if a.rejected != "" {
		events = append(events, event{"rejectCandidate", values{"reason": a.rejected}})
	}
	for i, e := range events {
		b.ago(a.ago-(i+1)*min(a.ago/4, 5+a.ago%4), func() {
			e.arguments["id"] = b.ids[a.name]
			b.do(recruiter, e.mutation, e.arguments)
		})
	}
}
