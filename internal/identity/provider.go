package identity

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"
)

var providerClient = &http.Client{Timeout: 10 * time.Second}

// Provider is the OpenID Connect provider that the operator trusts to say whose an e-mail is.
type Provider struct{ issuer, clientID, clientSecret, name string }

// NewProvider checks the issuer's form without asking it anything, so Muster starts while it is down.
// The name defaults to the issuer's host.
func NewProvider(issuer, clientID, clientSecret, name string) (*Provider, error) {
	u, err := url.Parse(issuer)
	if err != nil || u.Hostname() == "" || u.User != nil || strings.ContainsAny(issuer, "?#") {
		return nil, errors.New("must be a URL such as https://id.example.com, with no user, query or fragment")
	}
	ip, _ := netip.ParseAddr(u.Hostname())
	if local := ip.IsLoopback() || u.Hostname() == "localhost"; u.Scheme != "https" && (u.Scheme != "http" || !local) {
		return nil, errors.New("must begin with https://, unless the provider is on this machine")
	}
	return &Provider{issuer, clientID, clientSecret, cmp.Or(strings.TrimSpace(name), u.Hostname())}, nil
}

// UseProvider switches single sign-on on, or with nil off.
func (s *Service) UseProvider(p *Provider) { s.provider.Store(p) }

// ProviderName is nil without single sign-on.
func (s *Service) ProviderName() *string {
	if p := s.provider.Load(); p != nil {
		return &p.name
	}
	return nil
}

// discover keeps nothing, so a provider that is down is noticed before a browser is sent there.
func (p *Provider) discover(ctx context.Context, callback string) (*oidc.Provider, *oauth2.Config, error) {
	remote, err := oidc.NewProvider(oidc.ClientContext(ctx, providerClient), p.issuer)
	if err != nil {
		return nil, nil, fmt.Errorf("%w: %.300q", ErrProviderDown, err.Error())
	}
	return remote, &oauth2.Config{
		ClientID: p.clientID, ClientSecret: p.clientSecret, Endpoint: remote.Endpoint(), RedirectURL: callback,
		Scopes: []string{oidc.ScopeOpenID, "email"},
	}, nil
}

// person is someone for whom the provider vouches, with an e-mail that it has verified.
type person struct{ issuer, subject, email string }

func (p *Provider) identify(ctx context.Context, flow *Flow, code string, now func() time.Time) (*person, error) {
	ctx = oidc.ClientContext(ctx, providerClient)
	remote, client, err := p.discover(ctx, flow.Callback)
	if err != nil {
		return nil, err
	}
	tokens, err := client.Exchange(ctx, code, oauth2.VerifierOption(flow.Verifier))
	if refusal, ok := errors.AsType[*oauth2.RetrieveError](err); ok {
		// The rest of the answer may quote the code or the client's secret.
		return nil, fmt.Errorf("the token endpoint answered %d %.40q", refusal.Response.StatusCode, refusal.ErrorCode)
	} else if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrProviderDown, err)
	}
	raw, _ := tokens.Extra("id_token").(string)
	id, err := remote.Verifier(&oidc.Config{ClientID: p.clientID, Now: now}).Verify(ctx, raw)
	if err != nil {
		return nil, err
	}
	if id.Nonce != flow.Nonce || id.Subject == "" {
		return nil, errors.New("the ID token has the wrong nonce, or no subject")
	}
	email, err := verifiedEmail(ctx, remote, id, tokens)
	if err != nil {
		return nil, err
	}
	// The Kelvin sign and the dotted capital I become ASCII in lower case, and so someone else's address.
	if strings.ContainsAny(email, "\u212a\u0130") {
		return nil, ErrNotInvited
	}
	return &person{p.issuer, id.Subject, normalEmail(email)}, nil
}

// verifiedEmail takes the address and the word that it is verified from one source, never one from each.
func verifiedEmail(ctx context.Context, remote *oidc.Provider, id *oidc.IDToken, tokens *oauth2.Token) (string, error) {
	var said struct {
		Email string `json:"email"`
		// Some providers send a string.
		Verified any `json:"email_verified"`
	}
	if err := id.Claims(&said); err != nil {
		return "", err
	}
	if (said.Email == "" || said.Verified == nil) && remote.UserInfoEndpoint() != "" {
		info, err := remote.UserInfo(ctx, oauth2.StaticTokenSource(tokens))
		if err != nil {
			return "", fmt.Errorf("read userinfo: %.300q", strings.ReplaceAll(err.Error(), tokens.AccessToken, "…"))
		}
		if info.Subject != id.Subject {
			return "", errors.New("userinfo is about another subject than the ID token")
		}
		said.Email, said.Verified = info.Email, info.EmailVerified
	}
	if said.Email == "" || said.Verified != true && said.Verified != "true" {
		return "", ErrUnverified
	}
	return said.Email, nil
}
