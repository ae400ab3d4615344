package main

import (
	"context"
	"crypto/rand"
	"fmt"
	"strings"
	"sync/atomic"
	"time"
)

const (
	clients    = 8
	ownerEmail = "owner@faults.example"
)

// company is what the clients work on: one project, whose totals they all contend for, and an employee each.
type company struct {
	owner, project string
	employees      [clients]string
	entries        atomic.Int64
}

func (t *trial) setUp(ctx context.Context) error {
	create := t.muster(ctx, "org", "create", "--name", "Faults", "--slug", "faults", "--owner", ownerEmail)
	create.Stdin = strings.NewReader(rand.Text() + "\n")
	if output, err := create.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	token, err := t.muster(ctx, "token", "--org", "faults", "--email", ownerEmail).Output()
	if err != nil {
		return err
	}
	t.owner = strings.TrimSpace(string(token))

	project, err := t.servers[0].insist(ctx, withInput(t.owner, "createProject", "ProjectInput", "id", values{"name": "Survive"}))
	if err != nil {
		return err
	}
	t.project = project.ID
	for i := range t.employees {
		employee, err := t.servers[i%2].insist(ctx, withInput(t.owner, "createEmployee", "EmployeeInput", "id",
			values{"fullName": fmt.Sprint("Employee ", i), "email": fmt.Sprintf("employee%d@faults.example", i), "startDate": "2020-01-01"}))
		if err != nil {
			return err
		}
		t.employees[i] = employee.ID
	}
	reader, err := t.role(ctx, "reader", "TimeEntry.read", "Employee.read", "Project.read")
	if err != nil {
		return err
	}
	_, err = t.servers[0].insist(ctx, withInput(t.owner, "createWebhook", "WebhookInput", "__typename",
		values{"name": "Approvals", "url": t.receiver.URL, "events": []string{"TimeEntry.approve"}, "roleIds": []string{reader}}))
	return err
}

func (t *trial) role(ctx context.Context, name string, cells ...string) (string, error) {
	role, err := t.servers[0].insist(ctx, withInput(t.owner, "createRole", "RoleInput", "id", values{"name": name}))
	if err == nil {
		_, err = t.servers[0].insist(ctx, t.setCells(role.ID, "PERMIT", cells...))
	}
	return role.ID, err
}

// setCells takes cells as Object.action.
func (t *trial) setCells(role string, effect any, cells ...string) mutation {
	var changes []values
	for _, cell := range cells {
		object, action, _ := strings.Cut(cell, ".")
		changes = append(changes, values{"roleId": role, "object": object, "action": action, "effect": effect})
	}
	return mutation{
		token: t.owner, variables: values{"changes": changes},
		query: "mutation($changes: [PolicyInput!]!) { result: setPolicies(changes: $changes) { __typename } }",
	}
}

// logTime makes entries so short that no day fills up.
func (t *trial) logTime(token string, client int, description string) mutation {
	date := time.Now().AddDate(0, 0, -1-int(t.entries.Add(1)%20)).Format(time.DateOnly)
	return withInput(token, "createTimeEntry", "TimeEntryInput", "id version",
		values{"employeeId": t.employees[client], "projectId": t.project, "date": date, "seconds": 7, "description": description})
}
