package identity

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"slices"
	"strings"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/google/uuid"

	"muster/ent"
	"muster/internal/engine"
)

const (
	verifiedTokens  = 4096
	issuer          = "muster"
	sessionLifetime = 7 * 24 * time.Hour
)

// The kinds of token.
const (
	kindSession  = "session"
	kindPersonal = "personal"
	kindKey      = "key"
	kindFeed     = "feed"
	kindVisit    = "visit"
)

// claims carry identity only. Roles are looked up on each request.
type claims struct {
	jwt.RegisteredClaims
	Org uuid.UUID `json:"org"`
}

// Session is a token that has just been issued, with the actor whom it stands for.
type Session struct {
	Token     string
	ExpiresAt time.Time
	Actor     *engine.Actor
}

// Authenticate checks a JWT and establishes the present rights of whoever it stands for.
func (s *Service) Authenticate(ctx context.Context, token, address string) (*engine.Actor, error) {
	claim, err := s.Claim(token, address)
	if err != nil {
		return nil, err
	}
	return s.gate.Admit(ctx, claim)
}

// Claim checks a JWT without the database. The gate finds out whether it still stands for anyone.
func (s *Service) Claim(token, address string) (engine.Claim, error) {
	c, known := s.verified.Get(token)
	if !known {
		_, err := jwt.ParseWithClaims(token, &c, func(*jwt.Token) (any, error) { return s.key, nil },
			jwt.WithValidMethods([]string{jwt.SigningMethodHS256.Alg()}), jwt.WithIssuer(issuer),
			jwt.WithExpirationRequired(), jwt.WithStrictDecoding(), jwt.WithTimeFunc(s.gate.Now))
		if err != nil {
			return engine.Claim{}, engine.ErrSignedOut
		}
		s.verified.Add(strings.Clone(token), c)
	}
	id, err := uuid.Parse(c.ID)
	if err != nil || id == uuid.Nil || !s.gate.Now().Before(c.ExpiresAt.Time) {
		return engine.Claim{}, engine.ErrSignedOut
	}
	return engine.Claim{Org: c.Org, Token: id, Address: address}, nil
}

// Signed reports, without the database, whether this install made a token. It may have ended since.
func (s *Service) Signed(token string) bool {
	dot := strings.LastIndexByte(token, '.')
	if dot < 0 {
		return false
	}
	raw, mac := []byte(token), hmac.New(sha256.New, s.key)
	mac.Write(raw[:dot])
	var encoded [43]byte
	base64.RawURLEncoding.Encode(encoded[:], mac.Sum(nil))
	return hmac.Equal(encoded[:], raw[dot+1:])
}

// issue stores a token's row and signs its JWT.
func (s *Service) issue(ctx context.Context, tx *engine.Tx, row *ent.TokenCreate, expires time.Time) (*Session, error) {
	saved, err := row.SetCreatedAt(tx.Now).SetExpiresAt(expires.Truncate(time.Second)).Save(ctx)
	if err != nil {
		return nil, err
	}
	subject := saved.AccountID
	if subject == uuid.Nil {
		subject = saved.APIKeyID
	}
	signed, err := jwt.NewWithClaims(jwt.SigningMethodHS256, claims{
		Org: tx.Org,
		RegisteredClaims: jwt.RegisteredClaims{
			Issuer: issuer, ID: saved.ID.String(), Subject: subject.String(),
			IssuedAt: jwt.NewNumericDate(tx.Now), ExpiresAt: jwt.NewNumericDate(saved.ExpiresAt),
		},
	}).SignedString(s.key)
	return &Session{Token: signed, ExpiresAt: saved.ExpiresAt}, err
}

func (s *Service) startSession(ctx context.Context, tx *engine.Tx, account, user uuid.UUID) (*Session, error) {
	return s.issue(ctx, tx, sessionRow(tx, account, user), tx.Now.Add(sessionLifetime))
}

func sessionRow(tx *engine.Tx, account, user uuid.UUID) *ent.TokenCreate {
	return tx.DB().Token.Create().SetKind(kindSession).SetAccountID(account).SetUserID(user)
}

// signIn runs a change that issues a session, and admits its holder once it has committed.
func (s *Service) signIn(ctx context.Context, claim engine.Claim, lock engine.Lock, change func(*engine.Tx) (*Session, error)) (*Session, error) {
	var session *Session
	_, err := s.gate.Write(ctx, claim, lock, func(tx *engine.Tx) (err error) {
		session, err = change(tx)
		return err
	})
	if err != nil {
		return nil, err
	}
	return s.admit(ctx, session, claim.Address)
}

func (s *Service) admit(ctx context.Context, session *Session, address string) (_ *Session, err error) {
	session.Actor, err = s.Authenticate(ctx, session.Token, address)
	return session, err
}

// sign returns 16 bytes that only this install can make for a purpose and some values.
func (s *Service) sign(purpose string, values ...[]byte) []byte {
	mac := hmac.New(sha256.New, s.key)
	mac.Write(slices.Concat([]byte(purpose+" "), slices.Concat(values...)))
	return mac.Sum(nil)[:16]
}
