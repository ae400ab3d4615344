-- +goose Up

-- Who an account is at the OpenID Connect provider. An account made there has an empty password_hash.
ALTER TABLE accounts
    ADD COLUMN oidc_issuer  text,
    ADD COLUMN oidc_subject text,
    ADD CHECK ((oidc_issuer IS NULL) = (oidc_subject IS NULL)),
    ADD CONSTRAINT accounts_oidc UNIQUE (oidc_issuer, oidc_subject);
