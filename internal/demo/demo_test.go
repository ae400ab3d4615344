package demo_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
	"muster/internal/demo"
	"muster/internal/roles"
)

func TestMain(m *testing.M) { apitest.Main(m) }

// The story is told relative to today, so it is tried early on a Monday, on a Sunday, and around New Year.
func TestTheDemoBuildsOnAnyDayWithASignInForEachDefaultRole(t *testing.T) {
	for _, now := range []string{"2026-03-02T00:10:00Z", "2026-12-20T23:00:00Z", "2027-01-01T12:00:00Z"} {
		t.Run(now, func(t *testing.T) {
			t.Parallel()
			s := apitest.Start(t)
			s.SetTime(now)
			signIns, err := demo.Build(t.Context(), s.App)
			require.NoError(t, err)
			require.Len(t, signIns, len(roles.DefaultRoles))
			passwords := map[string]bool{}
			for _, signIn := range signIns {
				session := s.Anonymous().Must("login", apitest.V{"email": signIn.Email, "password": signIn.Password}, "viewer { roles { name } }")
				assert.Contains(t, session.Texts("viewer.roles.*.name"), signIn.Role)
				passwords[signIn.Password] = true
			}
			assert.Len(t, passwords, len(signIns))
			assert.Empty(t, s.Strings("SELECT action FROM events WHERE denied OR created_at > $1", s.Now()))
			assert.Equal(t, "[6]", fmt.Sprint(s.Strings("SELECT count(DISTINCT status)::text FROM candidates")))
			assert.NotEmpty(t, s.Strings("SELECT id::text FROM time_entries WHERE status = 'approved'"))
			assert.Equal(t, []string{"United States"}, s.Strings("SELECT name FROM holiday_calendars WHERE is_default"))

			again, err := demo.Build(t.Context(), s.App)
			require.NoError(t, err)
			assert.Nil(t, again)
		})
	}
}
