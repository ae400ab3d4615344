package proof_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func TestAnExplanationThatRestsOnHiddenLinksSaysThatItIsNotConclusive(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	lead := o.Staff("Lead", nil, "team_lead")
	request := o.Leave("pending", V{"employeeId": o.Employee(V{"managerId": lead.EmployeeID})})
	role := o.Role(apitest.Permit("*", "read"))
	auditor := o.User(role)
	explain := func(user *apitest.Client) *apitest.Result {
		return auditor.Must("explain", V{"userId": user.UserID, "action": "approve", "recordId": request}, "allowed steps { conclusive }")
	}
	assert.Equal(t, true, explain(lead).Get("allowed"))
	assert.NotContains(t, explain(lead).Texts("steps.*.conclusive"), "false")

	o.Owner.Must("setFieldOverride", V{"input": V{"object": "Employee", "field": "manager", "readableBy": o.RoleIDs("owner")}})
	assert.Equal(t, false, explain(lead).Get("allowed"))
	assert.Contains(t, explain(lead).Texts("steps.*.conclusive"), "false")
}

func TestARefusalThatAHiddenDelegationCouldOverturnIsNotConclusive(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	lead, deputy := o.Staff("Lead", nil, "team_lead"), o.Staff("Deputy", nil)
	request := o.Leave("pending", V{"employeeId": o.Employee(V{"managerId": lead.EmployeeID})})
	lead.Create("createDelegation", V{"toEmployeeId": deputy.EmployeeID, "startDate": dates[0], "endDate": dates[0]})
	role := o.Role(apitest.Permit("*", "read"))
	auditor := o.User(role)
	explain := func() *apitest.Result {
		return auditor.Must("explain", V{"userId": deputy.UserID, "action": "approve", "recordId": request}, "allowed steps { passed conclusive }")
	}
	// A module that is off hides nothing of this.
	o.Owner.Must("updateOrganization", V{"input": V{"disabledModules": []string{"hiring"}}})
	assert.Equal(t, true, explain().Get("allowed"))
	assert.NotContains(t, explain().Texts("steps.*.conclusive"), "false")

	o.Set(role, apitest.Deny("Delegation", "read"))
	assert.Equal(t, false, explain().Get("allowed"))
	assert.NotContains(t, explain().Get("steps"), V{"passed": false, "conclusive": true})
}
