package proof_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"muster/internal/access"
	"muster/internal/apitest"
	"muster/internal/engine"
)

// eventsKept is how many of the log's latest entries count as records to ask about.
const eventsKept = 6

// company is an organization with random records of every object, which restore brings back.
type company struct {
	*apitest.Org
	// The actors hold the roles a, b and c, which start empty. The clerk is also a member, and the outsider has no employee.
	// The deputy stands in for the lead and the bystander.
	lead, clerk, outsider, key, deputy *apitest.Client
	// bystander holds default roles, for others to ask about.
	bystander *apitest.Client

	roles                  map[string]string
	departments, employees []string
	catalog                *access.Catalog
	// records holds each object's, oldest first.
	records         map[string][]*engine.Record
	tables, columns []string
}

func newCompany(t *testing.T) *company {
	t.Helper()
	c := found(apitest.Start(t).Org("acme"))
	c.snapshot()
	return c
}

func found(org *apitest.Org) *company {
	c, d := &company{Org: org, roles: map[string]string{}, records: map[string][]*engine.Record{}}, roll(0)
	for _, o := range c.App.Gate.Catalog().Objects {
		for _, kind := range customTypes {
			if o.Extensible {
				c.Owner.Create("createCustomField", V{"object": o.Name, "key": "a" + kind, "label": kind, "type": kind, "choices": map[string][]string{"CHOICE": choices}[kind]})
			}
		}
	}
	c.hire(d)
	for _, add := range stock {
		add(c, d)
	}
	owner := c.admit(c.Owner)
	c.catalog = owner.World.Access.Catalog
	for _, o := range c.objects() {
		records := c.load(owner, o.Name)
		require.NotEmpty(c.T, records, "add records of %s to stock_test.go", o.Name)
		if o.Name == engine.Events.Name {
			records = records[len(records)-eventsKept:]
		}
		c.records[o.Name] = records
	}
	return c
}

func (c *company) hire(d dice) {
	for _, name := range []string{"a", "b", "c"} {
		c.roles[name] = c.Owner.Create("createRole", V{"name": name, "description": "Random."})
	}
	c.roles["owner"] = c.RoleID("owner")
	c.departments = []string{c.Department(), c.Department(), c.Department()}
	employ := func(user *apitest.Client, values V) string {
		values["userId"] = user.UserID
		id := c.Employee(values, V{"fullName": pick(d, lines...), "phone": maybe(d, lines), "jobTitle": maybe(d, lines), "customFields": customValues(d)})
		c.employees, user.EmployeeID = append(c.employees, id), id
		return id
	}
	c.lead, c.clerk, c.outsider = c.User("a", "b"), c.User("a", "c", "member"), c.User("b", "c")
	c.bystander, c.key = c.User("member", "team_lead"), c.Key(c.Owner, "API_KEY", "a", "b")
	employ(c.lead, V{"departmentId": c.departments[0]})
	middle := employ(c.bystander, V{"departmentId": c.departments[1], "managerId": c.lead.EmployeeID})
	employ(c.User("hr_admin"), V{"departmentId": c.departments[0], "managerId": middle, "endDate": "2030-01-01"})
	employ(c.clerk, V{"managerId": middle})
	c.deputy = c.User("c")
	employ(c.deputy, V{"managerId": c.lead.EmployeeID})
}

func (c *company) actors() []*apitest.Client {
	return []*apitest.Client{c.lead, c.outsider, c.clerk, c.key, c.deputy}
}

// in returns the company, as it was made, for use in a subtest.
func (c *company) in(t *testing.T) *company {
	copied, org, server := *c, *c.Org, *c.Server
	server.T, org.Server, org.Owner, copied.Org = t, &server, c.Owner.In(t), &org
	copied.restore()
	return &copied
}

// admit gives a client's rights as the gate sees them now.
func (c *company) admit(client *apitest.Client) *engine.Actor {
	a, err := c.App.Identity.Authenticate(c.T.Context(), client.Token, "")
	require.NoError(c.T, err)
	return a
}

func (c *company) load(a *engine.Actor, object string) []*engine.Record {
	records, err := a.Records(c.T.Context(), a.Gate.Object(object), access.Always)
	require.NoError(c.T, err)
	slices.SortStableFunc(records, func(x, y *engine.Record) int { return engine.CreatedAt.Of(x).Compare(engine.CreatedAt.Of(y)) })
	return records
}

// objects lists those that have records.
func (c *company) objects() []*access.Object {
	return keep(c.catalog.Objects, func(o *access.Object) bool { return c.App.Gate.Object(o.Name).Table != "" })
}

// divisible lists the objects that take scopes, conditions and field lists.
func (c *company) divisible() []*access.Object {
	return keep(c.objects(), func(o *access.Object) bool { return len(o.Fields) > 0 })
}

func publicID(r *engine.Record) string { return r.Object.PublicID(r.ID()) }

func (c *company) ids(object string) []string { return each(c.records[object], publicID) }

// snapshot copies every table. From here on the log can be rewritten, and takes no new denials or exports,
// so that asking a question leaves no trace in the next answer.
func (c *company) snapshot() {
	c.Exec(`CREATE SCHEMA saved; DROP TRIGGER events_append_only ON events; DROP TRIGGER events_unchanged ON events;
		CREATE FUNCTION saved.nothing() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NULL; END $$`)
	for _, statement := range c.Strings(`SELECT format('ALTER TABLE %s ALTER CONSTRAINT %I DEFERRABLE', conrelid::regclass, conname) FROM pg_constraint WHERE contype = 'f'`) {
		c.Exec(statement)
	}
	c.tables = c.Strings(`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`)
	c.columns = c.Strings(`SELECT table_name || '.' || column_name FROM information_schema.columns WHERE table_schema = 'public'`)
	for _, table := range c.tables {
		c.Exec(fmt.Sprintf("CREATE TABLE saved.%[1]s AS TABLE %[1]s", table))
	}
	c.Exec(fmt.Sprintf(`CREATE TRIGGER quiet BEFORE INSERT ON events FOR EACH ROW
		WHEN ((NEW.denied OR NEW.action = 'export') AND NEW.created_at > '%s') EXECUTE FUNCTION saved.nothing()`, c.Now().Format("2006-01-02 15:04:05.000000Z")))
}

func (c *company) restore() {
	script := "SET CONSTRAINTS ALL DEFERRED;"
	// All are emptied first, since a deletion can cascade.
	for _, table := range c.tables {
		script += "DELETE FROM " + table + ";"
	}
	for _, table := range c.tables {
		script += fmt.Sprintf("INSERT INTO %[1]s OVERRIDING SYSTEM VALUE TABLE saved.%[1]s;", table)
	}
	c.Exec(script)
	c.reload()
}

// reload makes the server read rights afresh after a change past the gate.
func (c *company) reload() { c.Exec("UPDATE organizations SET revision = gen_random_uuid()") }
