package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"strings"
	"time"

	"muster/internal/day"
)

//go:embed pages.graphql
var pageQueries string

const pageTime = 1500 * time.Millisecond

// pageNames are operations of pages.graphql.
var pageNames = []string{"Board", "Approvals", "Calendar", "Balance"}

// pageRequests opens the board as the hr_admin, and the others as each lead of one team of eight.
func (c *company) pageRequests(name string) []request {
	today := day.Of(time.Now())
	body, _ := json.Marshal(variables{
		"query": pageQueries, "operationName": name, "variables": variables{"from": today.MonthStart(0), "to": today.MonthStart(1).Add(-1)},
	})
	if name == "Board" {
		return []request{{body: body, token: c.tokens[c.size-1], want: `"fullName":"Candidate`, times: 6 * 25}}
	}
	var requests []request
	for lead := managerOf(c.leads()-1) + 1; lead < c.leads(); lead++ {
		want := map[string]string{"Approvals": "Work on item", "Calendar": `"fullName":"Person`, "Balance": `"leaveType":"annual"`}[name]
		requests = append(requests, request{body: body, token: c.tokens[lead], want: want, times: 1})
	}
	return requests
}

func (b *bench) pages(ctx context.Context) error {
	small, err := startMuster(ctx, b.tenth)
	if err != nil {
		return err
	}
	defer small.stop()
	for _, name := range pageNames {
		on := func(suffix string, s *server, c *company) contender {
			return contender{strings.ToLower(name) + suffix, func() (float64, error) { return load(ctx, []*server{s}, c.pageRequests(name), pageTime) }}
		}
		if err := b.alternate(on("_tenth", small, b.tenth), on("_whole", b.muster, b.whole)); err != nil {
			return err
		}
	}
	return nil
}
