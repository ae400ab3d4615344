package identity_test

import (
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

func login(o *apitest.Org, email, password string) *apitest.Result {
	return o.Anonymous().Call("login", V{"email": email, "password": password}, "token")
}

func TestTheSetupLinkWorksOnce(t *testing.T) {
	t.Parallel()
	s := apitest.Start(t)
	token, err := s.App.Identity.SetupToken(t.Context())
	require.NoError(t, err)
	setUp := func(token, slug string) *apitest.Result {
		return s.Anonymous().Call("setUp", V{"input": V{
			"token": token, "organizationName": "Acme", "slug": slug, "name": "Ada", "email": slug + "@example.com", "password": apitest.Password,
		}}, "viewer { roles { name } }")
	}
	s.Anonymous().Must("setupNeeded", nil).Is("true")
	setUp("", "acme").Refused("INVALID_INPUT", "field", "token")
	setUp(token, "Not a slug").Refused("INVALID_INPUT", "field", "slug")

	codes := apitest.AtOnce(4, func(i int) *apitest.Result { return setUp(token, "acme"+strings.Repeat("x", i)) })
	assert.Equal(t, map[string]int{"": 1, "INVALID_INPUT": 3}, codes)
	s.Anonymous().Must("setupNeeded", nil).Is("false")
	assert.Len(t, s.Strings("SELECT slug FROM organizations"), 1)
	assert.Contains(t, s.Strings("SELECT object || ' ' || action FROM events"), "Organization create")
}

func TestEveryFailedSignInLooksAlike(t *testing.T) {
	o := start(t)
	gone := o.User()
	o.Owner.Must("deactivateUser", V{"id": gone.UserID})
	wrong := login(o, o.Owner.Email, "not the password")
	wrong.Refused("UNAUTHENTICATED")
	assert.Equal(t, wrong.Body, login(o, "nobody@example.com", apitest.Password).Body)
	assert.Equal(t, wrong.Body, login(o, gone.Email, apitest.Password).Body)
	login(o, " "+strings.ToUpper(o.Owner.Email), apitest.Password).OK()
}

func TestPasswordsAreKeptAsSaltedArgon2id(t *testing.T) {
	o := start(t)
	o.User()
	hashes := o.Strings("SELECT password_hash FROM accounts")
	assert.NotEqual(t, hashes[0], hashes[1])
	assert.True(t, strings.HasPrefix(hashes[0], "$argon2id$v=19$m=19456,t=2,p=1$"))
}

func TestOnlyAnUnexpiredTokenWithTheRightKeyAndAlgorithmIsAccepted(t *testing.T) {
	o := start(t)
	token := login(o, o.Owner.Email, apitest.Password).Text("token")
	claims := jwt.MapClaims{}
	_, _, err := jwt.NewParser().ParseUnverified(token, claims)
	require.NoError(t, err)
	assert.NotContains(t, claims, "roles")
	key := []byte(o.Strings("SELECT convert_from(value, 'UTF8') FROM secrets WHERE id = 'token_signing_key'")[0])
	signed := func(method jwt.SigningMethod, key any) *apitest.Client {
		text, err := jwt.NewWithClaims(method, claims).SignedString(key)
		require.NoError(t, err)
		return o.With(text)
	}
	signed(jwt.SigningMethodHS256, key).Must("viewer", nil)
	signed(jwt.SigningMethodHS512, key).Call("viewer", nil).Refused("UNAUTHENTICATED")
	signed(jwt.SigningMethodHS256, []byte(strings.Repeat("k", 52))).Call("viewer", nil).Refused("UNAUTHENTICATED")
	signed(jwt.SigningMethodNone, jwt.UnsafeAllowNoneSignatureType).Call("viewer", nil).Refused("UNAUTHENTICATED")
	apitest.Start(t).With(token).Call("viewer", nil).Refused("UNAUTHENTICATED")
	o.Advance(7*24*time.Hour + time.Second)
	o.With(token).Call("viewer", nil).Refused("UNAUTHENTICATED")
}

func TestSigningOutEndsThatTokenAlone(t *testing.T) {
	o := start(t)
	session := o.With(login(o, o.Owner.Email, apitest.Password).Text("token"))
	session.Must("logout", nil)
	session.Call("viewer", nil).Refused("UNAUTHENTICATED")
	o.Owner.Must("viewer", nil)
}

func TestChangingThePasswordEndsEveryToken(t *testing.T) {
	o := start(t)
	user := o.User(o.Role())
	change := func(current, next string) *apitest.Result {
		return user.Call("changePassword", V{"currentPassword": current, "newPassword": next}, "token")
	}
	change("not the password", "a new long password").Refused("INVALID_INPUT", "field", "currentPassword")
	change(apitest.Password, "short").Refused("INVALID_INPUT", "field", "newPassword")
	o.With(change(apitest.Password, "a new long password").OK().Text("token")).Must("viewer", nil)
	user.Call("viewer", nil).Refused("UNAUTHENTICATED")
	login(o, user.Email, apitest.Password).Refused("UNAUTHENTICATED")
	login(o, user.Email, "a new long password").OK()
}

func TestDeactivationEndsTokensForGood(t *testing.T) {
	o := start(t)
	user := o.User()
	o.Owner.Must("deactivateUser", V{"id": user.UserID}, "active").Is(`{"active": false}`)
	user.Call("viewer", nil).Refused("UNAUTHENTICATED")
	o.Owner.Must("reactivateUser", V{"id": user.UserID})
	user.Call("viewer", nil).Refused("UNAUTHENTICATED")
	login(o, user.Email, apitest.Password).OK()
}
