package identity

import (
	"context"
	"errors"
	"net/netip"
	"strings"
	"time"

	"muster/internal/engine"
)

const (
	guessWindow = 15 * time.Minute
	// guessesUnderAttack is what is left of guessesByPair once either wider allowance is spent.
	guessesUnderAttack = 2
	// signedIn stands for the network where a token already says who is guessing.
	signedIn = "signed in"
)

// Only failures for one e-mail from one network ever refuse that pair. The wider allowances merely
// tighten it, so that neither a colleague nor a stranger can use up someone's first tries.
var (
	guessesByPair    = engine.Allowance{Name: "wrong passwords", Most: 10, Window: guessWindow}
	guessesByNetwork = engine.Allowance{Name: "wrong passwords from one network", Most: 100, Window: guessWindow}
	guessesByEmail   = engine.Allowance{Name: "wrong passwords for one e-mail", Most: 30, Window: guessWindow}
)

// Network is who an address counts as. Whoever has one IPv6 address has its whole /64.
func Network(address string) string {
	if !strings.Contains(address, ":") {
		return address
	}
	parsed, err := netip.ParseAddr(address)
	if err != nil {
		return address
	}
	return netip.PrefixFrom(parsed, 64).Masked().String()
}

func pair(email, address string) string { return Network(address) + " " + normalEmail(email) }

// guess checks a password, unless there have been too many wrong ones. Each try is counted before it
// is checked, so simultaneous ones gain nothing, and only in its turn, so right ones do not pile up.
func (s *Service) guess(ctx context.Context, email, address, hash, password string) (bool, error) {
	if err := hashing.enter(ctx); err != nil {
		return false, err
	}
	defer hashing.leave()
	email, network := normalEmail(email), Network(address)
	tries, err := s.gate.Try(ctx, guessesByPair, pair(email, address))
	if err != nil {
		return false, err
	}
	refused := tries.Count > guessesByPair.Most
	if !refused && tries.Count > guessesUnderAttack {
		if refused, err = s.underAttack(ctx, email, network); err != nil {
			return false, err
		}
	}
	if refused {
		return false, guessesByPair.Refusal(tries)
	}
	matches, err := passwordMatches(hash, password)
	if err != nil {
		return false, err
	}
	if matches {
		return true, s.gate.Forgive(ctx, guessesByPair, pair(email, address))
	}
	_, byEmail := s.gate.Try(ctx, guessesByEmail, email)
	_, byNetwork := s.gate.Try(ctx, guessesByNetwork, network)
	return false, errors.Join(byEmail, byNetwork)
}

func (s *Service) underAttack(ctx context.Context, email, network string) (bool, error) {
	if network == signedIn {
		return false, nil
	}
	if spent, err := s.gate.Spent(ctx, guessesByEmail, email); spent || err != nil {
		return spent, err
	}
	return s.gate.Spent(ctx, guessesByNetwork, network)
}
