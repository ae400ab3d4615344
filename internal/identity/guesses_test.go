package identity_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
	"muster/internal/fault"
)

const (
	office    = "192.0.2.1"
	elsewhere = "198.51.100.1"
)

// from signs in as if from an address, and returns the error's code.
func from(o *apitest.Org, address, email, password string) fault.Code {
	_, err := o.App.Identity.Login(o.T.Context(), email, password, "", address)
	if err == nil {
		return ""
	}
	require.NotNil(o.T, fault.From(err), err)
	return fault.From(err).Code
}

func TestSimultaneousGuessesOnTwoServersGetTenTriesWhetherOrNotTheAccountExists(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	doors := []*apitest.Client{o.Anonymous(), o.Another().Anonymous()}
	user := o.User()
	var refusals []string
	for _, email := range []string{user.Email, "nobody@example.com"} {
		assert.Equal(t, map[string]int{"UNAUTHENTICATED": 10, "RATE_LIMITED": 14}, apitest.AtOnce(24, func(i int) *apitest.Result {
			return doors[i%2].Call("login", V{"email": email, "password": "a wrong guess"})
		}))
		refusals = append(refusals, login(o, email, apitest.Password).Refused("RATE_LIMITED"))
	}
	assert.Equal(t, refusals[0], refusals[1])

	login(o, o.Owner.Email, apitest.Password).OK()
	assert.Empty(t, from(o, elsewhere, user.Email, apitest.Password))
	o.Advance(15 * time.Minute)
	assert.Equal(t, map[string]int{"": 12}, apitest.AtOnce(12, func(int) *apitest.Result { return login(o, user.Email, apitest.Password) }))
}

func TestAWideAttackGetsTwoTriesAndLocksNobodyOut(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	user := o.User()
	require.Equal(t, fault.Unauthenticated, from(o, office, user.Email, "wrong"))
	// As after a hundred more failures from the office, and as many for the user from all over.
	o.Exec("UPDATE rate_limits SET count = 100")
	codes := func(address, email string) (all []fault.Code) {
		for range 3 {
			all = append(all, from(o, address, email, "wrong"))
		}
		return all
	}
	two := []fault.Code{fault.Unauthenticated, fault.Unauthenticated, fault.RateLimited}
	assert.Equal(t, two, codes(office, "next@example.com"))
	assert.Equal(t, two, codes("2001:db8::1", user.Email))
	assert.Equal(t, fault.RateLimited, from(o, "2001:db8::2", user.Email, "wrong"))
	assert.NotContains(t, codes(elsewhere, "other@example.com"), fault.RateLimited)

	assert.Empty(t, from(o, office, o.Owner.Email, apitest.Password))
	assert.Empty(t, from(o, elsewhere, user.Email, apitest.Password))
}

func TestWrongPresentPasswordsAreLimitedApartFromSignIns(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	change := func(password string) *apitest.Result {
		return o.Owner.Call("changeEmail", V{"currentPassword": password, "email": "new@example.com"})
	}
	assert.Equal(t, map[string]int{"INVALID_INPUT": 10, "RATE_LIMITED": 2}, apitest.AtOnce(12, func(int) *apitest.Result { return change("wrong") }))
	change(apitest.Password).Refused("RATE_LIMITED")
	login(o, o.Owner.Email, apitest.Password).OK()
	o.Advance(15 * time.Minute)
	change(apitest.Password).OK()
}

func TestRequestsForAResetHoldUpNeitherColleaguesNorTheirTarget(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	ask := func(address, email string) error { return o.App.Identity.RequestReset(t.Context(), email, address) }
	for i := range 310 {
		require.Equal(t, i >= 5, fault.Is(ask(office, "nobody@example.com"), fault.RateLimited))
	}
	require.NoError(t, ask(office, o.Owner.Email))

	before := len(o.Strings("SELECT action FROM events"))
	for i := range 20 {
		require.NoError(t, ask(fmt.Sprintf("198.51.100.%d", i), o.Owner.Email))
	}
	assert.Len(t, o.Strings("SELECT action FROM events"), before+9, "ten mails an hour")
}
