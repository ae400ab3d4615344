package main

import (
	"context"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"time"
)

const (
	listLength = 50
	listTime   = 5 * time.Second

	musterList = `{ timeEntries(first: 50) { nodes { id date seconds description status project { id name } } } }`
	peerList   = `query($org: UUID, $employees: [UUID], $projects: [UUID]) { benchTeamEntriesList(org: $org, employees: $employees, projects: $projects) {
		rowId date seconds description status projectByOrganizationIdAndProjectId { rowId name } } }`
)

func (b *bench) list(ctx context.Context) error {
	var ours, theirs, deep []request
	for n := range b.whole.leads() {
		r := request{body: encode(musterList, nil), token: b.whole.tokens[n], want: `"name":"Project`, times: listLength}
		if n < b.whole.ordinaryLead(0) {
			deep = append(deep, r)
			continue
		}
		employees, projects := b.whole.reach(n)
		ours = append(ours, r)
		r.token, r.body = "", encode(peerList, variables{"org": b.whole.org, "employees": employees, "projects": projects})
		theirs = append(theirs, r)
	}
	if err := b.compareLists(ctx, ours, theirs); err != nil {
		return err
	}
	muster := []*server{b.muster}
	return b.alternate(
		contender{"list_postgraphile", func() (float64, error) { return load(ctx, b.peers, theirs, listTime) }},
		contender{"list_muster", func() (float64, error) { return load(ctx, muster, ours, listTime) }},
		contender{"list_deep", func() (float64, error) { return load(ctx, muster, deep, listTime/2) }},
	)
}

// compareLists shows that both answer each lead with the same entries, in the same order.
func (b *bench) compareLists(ctx context.Context, ours, theirs []request) error {
	item := regexp.MustCompile(`Work on item \d+`)
	for i := range ours {
		our, err := b.muster.post(ctx, http.DefaultClient, ours[i], nil)
		if err != nil {
			return err
		}
		their, err := b.peers[0].post(ctx, http.DefaultClient, theirs[i], nil)
		if err != nil {
			return err
		}
		if !slices.Equal(item.FindAllString(string(our), -1), item.FindAllString(string(their), -1)) {
			return fmt.Errorf("the two lists differ:\n%s\n%s", our, their)
		}
	}
	return nil
}
