package demo

import (
	"fmt"
	"strings"
	"time"
)

type person struct {
	name, title, department, manager string
	// role is held beside member. The first person with each role gets the printed sign-in.
	role string
}

var staff = []person{
	{"Olivia Brandt", "Managing Director", "Leadership", "", "owner"},
	{"Adam Okafor", "Head of Operations", "Operations", "Olivia", "admin"},
	{"Hana Petrova", "People Lead", "People", "Olivia", "hr_admin"},
	{"Tomas Lindgren", "Engineering Manager", "Engineering", "Olivia", "team_lead"},
	{"Farah Haddad", "Finance Manager", "Finance", "Olivia", "finance_manager"},
	{"Mia Castellanos", "Software Engineer", "Engineering", "Tomas", "member"},
	{"Victor Adeyemi", "Business Analyst", "Operations", "Adam", "viewer"},
	{"Sofia Marchetti", "Head of Sales", "Sales", "Olivia", "team_lead"},
	{"Kenji Mori", "Firmware Engineer", "Engineering", "Tomas", "member"},
	{"Priya Raman", "Senior Software Engineer", "Engineering", "Tomas", "member"},
	{"Jonas Weiß", "Test Engineer", "Engineering", "Tomas", "member"},
	{"Zoë Laurent", "Product Designer", "Engineering", "Tomas", "member"},
	{"Diego Ferreira", "Account Executive", "Sales", "Sofia", "member"},
	{"Amara Nwosu", "Solutions Consultant", "Sales", "Sofia", "member"},
	{"Liam Gallagher", "Recruiter", "People", "Hana", "hr_admin"},
	{"Noor Rahimi", "Accountant", "Finance", "Farah", "member"},
	{"Elena Kovač", "Office Manager", "Operations", "Adam", "member"},
}

var outsiders = []person{{name: "Erik Sandoval", role: "external_party"}, {name: "Lobby Tablet", role: "kiosk"}}

var plainLetters = strings.NewReplacer(" ", ".", "ë", "e", "ß", "ss", "č", "c", "é", "e", "í", "i", "ø", "o", "'", "")

func emailOf(name string) string {
	return plainLetters.Replace(strings.ToLower(name)) + "@larkspur.example"
}

func (p person) first() string {
	first, _, _ := strings.Cut(p.name, " ")
	return first
}

func (b *builder) signedUp(p person, password string) {
	if b.err == nil {
		b.tokens[p.first()], b.err = b.app.Identity.IssueToken(b.ctx, slug, emailOf(p.name), 2*foundedAgo*24*time.Hour)
	}
	for _, known := range b.signIns {
		if known.Role == p.role {
			return
		}
	}
	b.signIns = append(b.signIns, SignIn{p.role, p.name, emailOf(p.name), password})
}

func (b *builder) hireStaff() {
	var start struct {
		Roles  []struct{ ID, Name string }
		Viewer struct{ User struct{ ID string } }
	}
	b.run("Olivia", "{ roles { id name } viewer { user { id } } }", nil, &start)
	for _, role := range start.Roles {
		b.ids[role.Name] = role.ID
	}
	b.do("Olivia", "assignRole", values{"userId": start.Viewer.User.ID, "roleId": b.ids["member"]})
	for i, p := range staff {
		if b.ids[p.department] == "" {
			b.ids[p.department] = b.do("Olivia", "createDepartment", values{"name": p.department})
		}
		input := values{
			"fullName": p.name, "email": emailOf(p.name), "jobTitle": p.title, "departmentId": b.ids[p.department],
			"phone": fmt.Sprintf("+1 202 555 01%02d", 10+i), "startDate": b.today().MonthStart(-96 + 4*i).String(),
		}
		if p.manager == "" {
			input["userId"] = start.Viewer.User.ID
		} else {
			input["managerId"] = b.ids[p.manager]
		}
		b.ids[p.first()] = b.do("Olivia", "createEmployee", values{"input": input})
		if p.manager != "" {
			b.invite(p, values{"employeeId": b.ids[p.first()], "roleIds": []any{b.ids["member"], b.ids[p.role]}})
		}
	}
	for _, p := range outsiders {
		b.invite(p, values{"roleIds": []any{b.ids[p.role]}})
	}
}

func (b *builder) invite(p person, input values) {
	input["name"], input["email"] = p.name, emailOf(p.name)
	password := newPassword()
	token := b.do("Olivia", "inviteUser", values{"input": input})
	b.tokens[p.first()] = b.do("", "acceptInvitation", values{"token": token, "password": password})
	b.do(p.first(), "logout", nil)
	b.signedUp(p, password)
}
