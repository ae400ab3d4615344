package notify_test

import (
	"encoding/json"
	"net/http"
	"net/netip"
	"strings"
	"testing"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
	"muster/internal/notify"
)

func hook(o *apitest.Org, r *apitest.Receiver, role string, events ...string) V {
	return V{"input": V{"name": "Hook", "url": r.URL, "events": events, "roleIds": o.RoleIDs(role)}}
}

func with(arguments, values V) V { return V{"input": apitest.Merge(arguments["input"].(V), values)} }

func bodyOf(t *testing.T, call apitest.Page) *apitest.Result {
	body := &apitest.Result{}
	require.NoError(t, json.Unmarshal([]byte(call.Body), &body.Data))
	return body
}

func TestOnlyPublicOrAllowedAddressesAreReachable(t *testing.T) {
	for text := range strings.FieldsSeq(`0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.1 127.9.9.9 169.254.169.254 172.16.0.1 192.0.0.8 192.168.1.1
		198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::ffff:127.0.0.1 ::ffff:10.0.0.1 ::7f00:1 64:ff9b::a00:1 2001::1 2002:a00:1::1
		fc00::1 fd00:ec2::254 fe80::1%eth0 fec0::1 ff02::1`) {
		assert.False(t, notify.Reachable(netip.MustParseAddr(text), nil), text)
	}
	for text := range strings.FieldsSeq("1.1.1.1 100.128.0.1 172.32.0.1 ::ffff:8.8.8.8 2606:4700::1111") {
		assert.True(t, notify.Reachable(netip.MustParseAddr(text), nil), text)
	}
	allowed := []netip.Prefix{netip.MustParsePrefix("10.1.0.0/16")}
	assert.True(t, notify.Reachable(netip.MustParseAddr("::ffff:10.1.2.3"), allowed))
	assert.False(t, notify.Reachable(netip.MustParseAddr("10.2.0.1"), allowed))
}

func TestAWebhookIsSignedRetriedUnderOneIdAndHoldsOnlyWhatItsRolesRead(t *testing.T) {
	o := start(t)
	limited, full, blind := apitest.Receive(t), apitest.Receive(t), apitest.Receive(t)
	secret := o.Owner.Must("createWebhook", hook(o, limited, "viewer", "Candidate.make_offer"), "secret").Text("secret")
	o.Owner.Must("createWebhook", hook(o, full, "hr_admin", "*.make_offer"))
	o.Owner.Must("createWebhook", hook(o, blind, "finance_manager", "Candidate.*"))
	limited.Status.Store(http.StatusServiceUnavailable)
	o.Work()
	id := o.Candidate("offer")
	apitest.Eventually(t, func() bool { return len(limited.Calls()) > 0 })
	limited.Status.Store(http.StatusNoContent)
	o.Settled()

	calls := limited.Calls()
	require.Greater(t, len(calls), 1)
	verifier, err := standardwebhooks.NewWebhook(secret)
	require.NoError(t, err)
	for _, call := range calls {
		require.NoError(t, verifier.Verify([]byte(call.Body), call.Header))
		assert.Equal(t, calls[0].Header.Get("Webhook-Id"), call.Header.Get("Webhook-Id"))
	}
	require.Error(t, verifier.Verify([]byte(full.Calls()[0].Body), full.Calls()[0].Header))
	body := bodyOf(t, calls[0])
	assert.Equal(t, []string{"Candidate.make_offer", id, "offer"}, []string{body.Text("type"), body.Text("data.recordId"), body.Text("data.toState")})
	assert.Equal(t, []string{"offerExpiryDate", "proposedStartDate"}, body.Texts("data.changes.*.field"))
	assert.Contains(t, full.Calls()[0].Body, "91234.50")
	assert.Empty(t, blind.Calls())
	assert.Empty(t, o.Strings("SELECT action FROM events e WHERE e::text LIKE '%secret-path%' OR e::text LIKE '%whsec%'"))
}

func TestDenialsGoOnlyToWebhooksThatAskForThemAndMayReadTheLog(t *testing.T) {
	o := start(t)
	asking, silent, unentitled, denials := apitest.Receive(t), apitest.Receive(t), apitest.Receive(t), V{"denials": true}
	o.Owner.Must("createWebhook", with(hook(o, asking, "admin", "Candidate.hire"), denials))
	o.Owner.Must("createWebhook", hook(o, silent, "admin", "Candidate.hire"))
	o.Owner.Must("createWebhook", with(hook(o, unentitled, "hr_admin", "Candidate.hire"), denials))
	reason := o.User("viewer").Call("hireCandidate", V{"id": o.Candidate("offer")}).Refused("FORBIDDEN")
	o.Work()
	o.Settled()
	require.Len(t, asking.Calls(), 1)
	body := bodyOf(t, asking.Calls()[0])
	assert.Equal(t, []string{"Candidate.hire.denied", reason}, []string{body.Text("type"), body.Text("data.reason")})
	assert.Empty(t, append(silent.Calls(), unentitled.Calls()...))
}

func TestSlackIsToldOfAHireAndANameStaysText(t *testing.T) {
	o := start(t)
	slack := apitest.Receive(t)
	o.Owner.Must("createWebhook", with(hook(o, slack, "viewer", "Candidate.hire"), V{"format": "SLACK"}))
	o.Candidate("hired", V{"fullName": "<!channel> & *Ada*"})
	o.Work()
	o.Settled()
	require.Len(t, slack.Calls(), 1)
	assert.JSONEq(t, `{"text": "Hired: &lt;!channel&gt; &amp; *Ada* (by Owner)", "mrkdwn": false}`, slack.Calls()[0].Body)
}

func TestLoopbackIsRefusedAtConnectTimeUnlessTheOperatorAllowsIt(t *testing.T) {
	o := start(t)
	receiver := apitest.Receive(t)
	o.Owner.Must("createWebhook", hook(o, receiver, "viewer", "Project.create"))
	o.Owner.Must("createWebhook", with(hook(o, receiver, "viewer", "Project.create"), V{"url": strings.Replace(receiver.URL, "127.0.0.1", "localhost", 1)}))
	o.Project()
	require.NoError(t, o.App.Work(t.Context(), notify.Options{}))
	o.Settled()
	failed := o.Owner.Must("deliveries", V{"filter": V{"state": "FAILED"}}, "nodes { detail }")
	require.Len(t, failed.Get("nodes"), 2)
	assert.Equal(t, 2, strings.Count(failed.Body, "the address is private"))
	assert.NotContains(t, failed.Body, "secret-path")
	assert.Empty(t, receiver.Calls())
}

func TestARedirectIsNotFollowedAndSendingAgainKeepsTheId(t *testing.T) {
	o := start(t)
	receiver := apitest.Receive(t)
	receiver.Status.Store(http.StatusTemporaryRedirect)
	o.Owner.Must("createWebhook", hook(o, receiver, "viewer", "Project.create"))
	o.Project()
	o.Work()
	o.Settled()
	delivery := o.Owner.Must("deliveries", nil, "nodes { id state }")
	assert.Equal(t, "FAILED", delivery.Text("nodes.0.state"))
	require.Len(t, receiver.Calls(), 1)

	receiver.Status.Store(http.StatusOK)
	o.Owner.Must("resendDelivery", V{"id": delivery.Text("nodes.0.id")})
	o.Settled()
	assert.Equal(t, delivery.Text("nodes.0.id"), receiver.Calls()[1].Header.Get("Webhook-Id"))
	o.Owner.Must("deliveries", nil, "nodes { state attempts }").Is(`{"nodes": [{"state": "SENT", "attempts": 2}]}`)
}

func TestNobodyPointsAWebhookAtMoreThanTheyMayReadThemselves(t *testing.T) {
	o := start(t)
	receiver, clerk := apitest.Receive(t), o.User("viewer", o.Role(apitest.Permit("Webhook", "*")))
	clerk.Call("createWebhook", hook(o, receiver, "hr_admin", "*.*")).Refused("FORBIDDEN")
	clerk.Must("createWebhook", hook(o, receiver, "viewer", "*.*"))
	mighty := o.Owner.Must("createWebhook", hook(o, receiver, "hr_admin", "*.*"), "webhook { id }").Text("webhook.id")
	clerk.Call("updateWebhook", V{"id": mighty, "input": V{"url": receiver.URL + "/mine"}}).Refused("FORBIDDEN")
}
