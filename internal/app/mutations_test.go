package app_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/vektah/gqlparser/v2/ast"

	"muster/graph"
	"muster/internal/apitest"
)

const readerRole = "reader"

// eachGuardedMutation runs a subtest, in an organization of its own, for every mutation with @policy.
func eachGuardedMutation(t *testing.T, run func(t *testing.T, o *apitest.Org, field *ast.FieldDefinition, arguments V)) {
	t.Parallel()
	server := apitest.Start(t)
	for _, field := range graph.Schema().Mutation.Fields {
		if field.Directives.ForName("policy") == nil || credentialExamples[field.Name] != nil {
			continue
		}
		t.Run(field.Name, func(t *testing.T) {
			require.Contains(t, examples, field.Name, "add an example of the mutation to examples_test.go")
			own := *server
			own.T = t
			o := own.Org(strings.ToLower(field.Name))
			o.Owner.Create("createRole", V{"name": readerRole})
			o.Set(readerRole, apitest.Permit("*", "read"))
			run(t, o, field, examples[field.Name](o))
		})
	}
}

func cellOf(field *ast.FieldDefinition) (object, action string) {
	switch field.Name {
	case "fire":
		return "Candidate", "reject"
	case "importFile":
		return "HolidayCalendar", "update"
	}
	arguments := field.Directives.ForName("policy").Arguments
	return arguments.ForName("object").Value.Raw, arguments.ForName("action").Value.Raw
}

// attempt returns a mutation's error code, which `fire` gives per record.
func attempt(c *apitest.Client, name string, arguments V) string {
	if name != "fire" {
		return c.Call(name, arguments).Code()
	}
	result := c.Call(name, arguments, "code")
	code, _ := result.Get("0.code").(string)
	return result.Code() + code
}

func TestEachMutationServesOnlyThePermittedAndLogsWhatItDoes(t *testing.T) {
	eachGuardedMutation(t, func(t *testing.T, o *apitest.Org, field *ast.FieldDefinition, arguments V) {
		object, action := cellOf(field)
		role := readerRole
		user, stranger := o.User(role), o.Org(o.Slug+"-other").Owner
		count := func(denied bool) int {
			return int(o.Owner.Must("events", V{"filter": V{"userId": user.UserID, "denied": denied}}, "totalCount").Get("totalCount").(float64))
		}
		untouched := o.Dump(o.Slug)

		assert.Equal(t, "UNAUTHENTICATED", attempt(o.Anonymous(), field.Name, arguments))
		assert.Equal(t, "FORBIDDEN", attempt(user, field.Name, arguments))
		assert.Equal(t, 1, count(true), "the denial is logged")
		code := attempt(stranger, field.Name, arguments)
		if encoded, _ := json.Marshal(arguments); publicID.Match(encoded) || field.Name == "clock" {
			assert.Contains(t, []string{"NOT_FOUND", "INVALID_INPUT"}, code, "another organization's ids name nothing")
		} else {
			assert.Empty(t, code, "with no id, a stranger acts in their own organization")
		}
		require.Equal(t, untouched, o.Dump(o.Slug))

		o.Set(role, apitest.Permit(object, action))
		// A default rule keeps the settings for owners; the other two would replace the user's own role, or lift a rule that binds them.
		if slices.Contains([]string{"updateOrganization", "applyAccessYaml", "deleteRecordRule"}, field.Name) {
			o.Owner.Must("assignRole", V{"userId": user.UserID, "roleId": o.RoleID("owner")})
		}
		before := count(false)
		assert.Empty(t, attempt(user, field.Name, arguments))
		assert.Greater(t, count(false), before, "the change is logged")
	})
}

func TestEachCredentialMutationIsLogged(t *testing.T) {
	o := start(t)
	for _, field := range graph.Schema().Mutation.Fields {
		if examples[field.Name] != nil || field.Name == "setUp" {
			continue
		}
		require.Contains(t, credentialExamples, field.Name, "add an example of the mutation")
		user := o.User()
		require.NoError(t, o.App.Identity.SetPlatformFlags(t.Context(), user.Email, true, false))
		user = user.SignedIn()
		arguments := credentialExamples[field.Name](o, user)
		if field.Directives.ForName("public") == nil {
			o.Anonymous().Call(field.Name, arguments).Refused("UNAUTHENTICATED")
		}
		before := o.Strings("SELECT id::text FROM events WHERE NOT denied")
		user.Must(field.Name, arguments)
		assert.Greater(t, len(o.Strings("SELECT id::text FROM events WHERE NOT denied")), len(before), field.Name)
	}
}

var credentialExamples = map[string]func(*apitest.Org, *apitest.Client) V{
	"login":  func(_ *apitest.Org, c *apitest.Client) V { return V{"email": c.Email, "password": apitest.Password} },
	"logout": func(*apitest.Org, *apitest.Client) V { return nil },
	"changePassword": func(*apitest.Org, *apitest.Client) V {
		return V{"currentPassword": apitest.Password, "newPassword": "another long password"}
	},
	"changeEmail": func(*apitest.Org, *apitest.Client) V {
		return V{"currentPassword": apitest.Password, "email": "changed@example.com"}
	},
	"createCalendarFeed": func(*apitest.Org, *apitest.Client) V { return nil },
	"revokeCalendarFeed": func(*apitest.Org, *apitest.Client) V { return nil },
	"setRoutineMail":     func(*apitest.Org, *apitest.Client) V { return V{"enabled": false} },
	"markNotificationsRead": func(o *apitest.Org, c *apitest.Client) V {
		o.Leave("approved", V{"employeeId": o.Employee(V{"userId": c.UserID})})
		return nil
	},
	"requestPasswordReset": func(_ *apitest.Org, c *apitest.Client) V { return V{"email": c.Email} },
	"resetPassword": func(o *apitest.Org, c *apitest.Client) V {
		actor, err := o.App.Identity.Authenticate(o.T.Context(), c.Token, "")
		require.NoError(o.T, err)
		token, err := o.App.Identity.ResetToken(o.T.Context(), actor, actor.Account)
		require.NoError(o.T, err)
		return V{"token": token, "password": "another long password"}
	},
	"apply": func(o *apitest.Org, _ *apitest.Client) V {
		o.Owner.Must("updateHiringSettings", V{"input": V{"careersEnabled": true}})
		return V{"input": V{"organization": o.Slug, "jobPostingId": o.Posting(), "fullName": "Ada", "email": "ada@example.com", "consent": true}}
	},
	"createPersonalToken": func(*apitest.Org, *apitest.Client) V { return V{"name": "Script"} },
	"revokePersonalToken": func(_ *apitest.Org, c *apitest.Client) V {
		return V{"id": c.Must("personalTokens", nil).Text("0.id")}
	},
	"switchOrganization": func(o *apitest.Org, _ *apitest.Client) V { return V{"slug": o.Slug} },
	"enterOrganization":  func(o *apitest.Org, _ *apitest.Client) V { return V{"slug": o.Slug, "reason": "Support"} },
	"createOrganization": func(*apitest.Org, *apitest.Client) V {
		return V{"input": V{"name": "New", "slug": "new", "ownerName": "Ada", "ownerEmail": "ada@example.com"}}
	},
	"acceptInvitation": func(o *apitest.Org, _ *apitest.Client) V {
		token := o.Owner.Must("renewInvitation", V{"userId": invited(o, "member")}, "token").Text("token")
		return V{"token": token, "password": apitest.Password}
	},
}
