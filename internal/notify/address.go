package notify

import (
	"net/netip"
	"slices"
)

// special are the ranges, beyond those that netip knows, that are not the public internet or that
// can carry an address which is not.
var special = prefixes(
	"0.0.0.0/8", "100.64.0.0/10", "192.0.0.0/24", "192.0.2.0/24", "192.88.99.0/24", "198.18.0.0/15", "198.51.100.0/24", "203.0.113.0/24", "240.0.0.0/4",
	"::/8", "100::/64", "2001::/23", "2001:db8::/32", "2002::/16", "3fff::/20", "5f00::/16", "fec0::/10",
)

func prefixes(texts ...string) []netip.Prefix {
	parsed := make([]netip.Prefix, len(texts))
	for i, text := range texts {
		parsed[i] = netip.MustParsePrefix(text)
	}
	return parsed
}

// Reachable reports whether a webhook may connect to an address: a public one, or one in a range
// that the operator allows.
func Reachable(address netip.Addr, allowed []netip.Prefix) bool {
	address = address.Unmap().WithZone("")
	holds := func(p netip.Prefix) bool { return p.Contains(address) }
	return slices.ContainsFunc(allowed, holds) || address.IsGlobalUnicast() && !address.IsPrivate() && !slices.ContainsFunc(special, holds)
}
