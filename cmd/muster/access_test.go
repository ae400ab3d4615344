package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAccessGoesOutAndInBesideARunningServer(t *testing.T) {
	t.Parallel()
	i := newInstall(t)
	muster := i.serve()
	token := i.createOrg("acme")
	exported := i.succeed("", "access", "export", "--org", "acme")
	assert.Contains(t, i.succeed(exported, "access", "apply", "--org", "acme", "-"), "already matches")

	changed := strings.NewReplacer("default_role: null", "default_role: member",
		"field_overrides: []", "field_overrides: [{object: Candidate, field: offeredSalary, readable_by: [hr_admin]}]").Replace(exported)
	file := filepath.Join(t.TempDir(), "access.yaml")
	require.NoError(t, os.WriteFile(file, []byte(changed), 0o600))
	dry := i.succeed("", "access", "apply", "--org", "acme", "--dry-run", file)
	assert.Contains(t, dry, ownerEmail+" loses Candidate × read: All records: offered salary")
	assert.Equal(t, exported, i.succeed("", "access", "export", "--org", "acme"))

	assert.Contains(t, i.fail(strings.Replace(changed, "offeredSalary, readable", "pay, readable", 1), "access", "apply", "--org", "acme"), "Line ")
	assert.Contains(t, i.succeed("", "access", "apply", file, "--org", "acme"), "Applied.")
	assert.Contains(t, muster.ask(token, "{ fieldOverrides { field } }"), "offeredSalary")
	assert.Contains(t, muster.ask(token, "{ events(first: 1) { nodes { actor { type } } } }"), "SYSTEM")
}

func TestTheCommandLineRecoversAPasswordAndSetsPlatformFlags(t *testing.T) {
	t.Parallel()
	i := newInstall(t)
	muster := i.serve()
	token := i.createOrg("acme")
	i.succeed("", "platform", "grant", "--email", ownerEmail, "--as", "staff")
	assert.Contains(t, muster.ask(token, "{ viewer { isPlatformStaff } }"), "true")
	i.succeed("", "platform", "revoke", "--email", ownerEmail)
	assert.Contains(t, muster.ask(token, "{ viewer { isPlatformStaff } }"), "false")

	assert.Contains(t, i.fail("short\n", "password", "reset", "--email", ownerEmail), "10 to 256")
	assert.Contains(t, i.fail("a recovered password\n", "password", "reset", "--email", "nobody@example.com"), "No account")
	i.succeed("a recovered password\n", "password", "reset", "--email", ownerEmail)
	assert.Contains(t, muster.ask(token, "{ viewer { name } }"), "UNAUTHENTICATED")
	assert.NotContains(t, muster.ask("", fmt.Sprintf(`mutation { login(email: %q, password: "a recovered password") { token } }`, ownerEmail)), "errors")
}
