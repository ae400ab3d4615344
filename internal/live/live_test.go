package live_test

import (
	"testing"

	"github.com/coder/websocket"
	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

const everything = "subscription { events { recordId action } }"

func heard(t *testing.T, s *apitest.Socket, action, id string) {
	t.Helper()
	assert.JSONEq(t, `{"data": {"events": {"action": "`+action+`", "recordId": "`+id+`"}}}`, string(s.Next().Payload))
}

func TestEventsReachOtherServersAndAreCheckedAgainstPresentRights(t *testing.T) {
	o := start(t)
	other, role := o.Org("other"), o.Role(apitest.Permit("Project", "read"))
	socket := o.User(role).Via(o.Another()).Subscribe(everything)
	other.Project()
	o.Candidate("applied")
	heard(t, socket, "create", o.Project())

	o.Set(role, apitest.Unset("Project", "read"), apitest.Permit("Department", "read"))
	o.Project()
	heard(t, socket, "create", o.Department())
}

func TestARevokedTokenClosesItsSocketAndNoOther(t *testing.T) {
	o := start(t)
	bystander := o.Owner.Subscribe(`subscription { events(object: "Department") { recordId action } }`)
	for name, revoke := range map[string]func(*apitest.Client){
		"signing out":  func(c *apitest.Client) { c.Must("logout", nil) },
		"deactivation": func(c *apitest.Client) { o.Owner.Must("deactivateUser", V{"id": c.UserID}) },
		"a new password": func(c *apitest.Client) {
			c.Must("changePassword", V{"currentPassword": apitest.Password, "newPassword": "a new long password"})
		},
	} {
		user := o.User(o.Role())
		socket := user.Subscribe(everything)
		revoke(user)
		assert.EqualValues(t, 4403, socket.Next().Closed, name)
		_, again := user.Dial()
		assert.EqualValues(t, 4403, again.Closed, name)
	}
	heard(t, bystander, "create", o.Department())
}

func TestLosingTheDatabaseClosesSocketsSoThatClientsCatchUp(t *testing.T) {
	o := start(t)
	socket := o.Owner.Subscribe(everything)
	o.Exec("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND query = 'LISTEN muster'")
	assert.Equal(t, websocket.StatusTryAgainLater, socket.Next().Closed)
	again := o.Owner.Subscribe(everything)
	heard(t, again, "create", o.Department())
}

func TestASocketCarriesOnlySubscriptionsThatPolicyPermits(t *testing.T) {
	o := start(t)
	socket, _ := o.User().Dial()
	for query, code := range map[string]string{
		`mutation { logout }`:                                 "INVALID_INPUT",
		`subscription { nonsense }`:                           "INVALID_INPUT",
		`subscription { events(object: "Nothing") { id } }`:   "INVALID_INPUT",
		`subscription { events(object: "Candidate") { id } }`: "FORBIDDEN",
	} {
		socket.Send(V{"type": "subscribe", "id": query, "payload": V{"query": query}})
		answer := socket.Next()
		assert.Equal(t, "error", answer.Type, query)
		assert.Contains(t, string(answer.Payload), code, query)
	}
	o.Owner.Send(everything, nil).Refused("INVALID_INPUT")
}

func TestASubscriptionHearsWhatFollowsItInOrderAndNothingEarlier(t *testing.T) {
	o := start(t)
	id := o.Candidate("interviewing")
	socket := o.Owner.Subscribe(`subscription { events(object: "Candidate") { recordId action } }`)
	o.Owner.Must("makeOffer", apitest.V{"id": id, "input": apitest.Offer})
	o.Owner.Must("hireCandidate", apitest.V{"id": id})
	heard(t, socket, "make_offer", id)
	heard(t, socket, "hire", id)
}
