-- +goose Up

-- Accounts and secrets belong to the install. Every other table carries organization_id.
CREATE TABLE accounts (
    id             uuid PRIMARY KEY,
    email          text NOT NULL,
    password_hash  text NOT NULL,
    platform_admin boolean NOT NULL DEFAULT false,
    platform_staff boolean NOT NULL DEFAULT false,
    created_at     timestamptz NOT NULL,
    CONSTRAINT accounts_email UNIQUE (email)
);

CREATE TABLE secrets (
    id    text PRIMARY KEY,
    value bytea NOT NULL
);

CREATE TABLE organizations (
    organization_id             uuid NOT NULL CHECK (organization_id = id),
    id                          uuid PRIMARY KEY,
    version                     bigint NOT NULL,
    created_at                  timestamptz NOT NULL,
    created_by                  uuid,
    name                        text NOT NULL,
    slug                        text NOT NULL,
    time_zone                   text NOT NULL,
    leave_year_start_month      bigint NOT NULL CHECK (leave_year_start_month BETWEEN 1 AND 12),
    time_locked_through         date,
    enforce_transition_policies boolean NOT NULL,
    default_role_id             uuid,
    disabled_modules            jsonb,
    -- Replaced by every change that bears on anyone's rights. It is random, not a counter, so that
    -- a value from a rolled-back transaction or from before a restore is never seen again.
    revision                    uuid NOT NULL DEFAULT gen_random_uuid(),
    CONSTRAINT organizations_slug UNIQUE (slug)
);

CREATE TABLE users (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    account_id      uuid REFERENCES accounts,
    email           text NOT NULL,
    name            text NOT NULL,
    active          boolean NOT NULL,
    invited         boolean NOT NULL CHECK (invited = (account_id IS NULL)),
    PRIMARY KEY (organization_id, id),
    CONSTRAINT users_email UNIQUE (organization_id, email),
    CONSTRAINT users_account UNIQUE (account_id, organization_id)
);

CREATE TABLE invitations (
    organization_id uuid NOT NULL,
    id              uuid NOT NULL,
    user_id         uuid NOT NULL,
    token_hash      bytea NOT NULL UNIQUE,
    expires_at      timestamptz NOT NULL,
    PRIMARY KEY (organization_id, id),
    UNIQUE (organization_id, user_id),
    FOREIGN KEY (organization_id, user_id) REFERENCES users
);

CREATE TABLE api_keys (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    name            text NOT NULL,
    type            text NOT NULL CHECK (type IN ('api_key', 'device')),
    expires_at      timestamptz,
    revoked_at      timestamptz,
    PRIMARY KEY (organization_id, id)
);

-- One row for each JWT that has been issued; the JWT holds only the row's key.
CREATE TABLE tokens (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    kind            text NOT NULL CHECK (kind IN ('session', 'personal', 'key', 'visit', 'feed')),
    name            text,
    account_id      uuid REFERENCES accounts,
    user_id         uuid,
    api_key_id      uuid,
    created_at      timestamptz NOT NULL,
    expires_at      timestamptz NOT NULL,
    revoked_at      timestamptz,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, user_id) REFERENCES users,
    FOREIGN KEY (organization_id, api_key_id) REFERENCES api_keys,
    CHECK ((kind = 'key') = (api_key_id IS NOT NULL)),
    CHECK ((kind = 'key') = (account_id IS NULL))
);
CREATE INDEX tokens_account ON tokens (account_id) WHERE revoked_at IS NULL;

CREATE TABLE roles (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    name            text NOT NULL,
    description     text,
    system          boolean NOT NULL,
    -- The name under which a default role was installed; it outlives renaming and deletion.
    default_key     text,
    deleted_at      timestamptz,
    PRIMARY KEY (organization_id, id),
    UNIQUE (organization_id, default_key)
);
CREATE UNIQUE INDEX roles_name ON roles (organization_id, lower(name)) WHERE deleted_at IS NULL;

ALTER TABLE organizations ADD FOREIGN KEY (id, default_role_id) REFERENCES roles;

CREATE TABLE role_assignments (
    organization_id uuid NOT NULL,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    role_id         uuid NOT NULL,
    user_id         uuid,
    api_key_id      uuid,
    assigned_at     timestamptz NOT NULL,
    assigned_by     jsonb NOT NULL,
    expires_at      timestamptz,
    revoked_at      timestamptz,
    revoked_by      jsonb,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, role_id) REFERENCES roles,
    FOREIGN KEY (organization_id, user_id) REFERENCES users,
    FOREIGN KEY (organization_id, api_key_id) REFERENCES api_keys,
    CHECK (num_nonnulls(user_id, api_key_id) = 1)
);
CREATE UNIQUE INDEX role_assignments_open ON role_assignments (organization_id, user_id, role_id)
    WHERE revoked_at IS NULL AND expires_at IS NULL;
CREATE INDEX role_assignments_newest ON role_assignments (organization_id, created_at, id);

-- Policies, field overrides and record rules are dated: a row holds from created_at until valid_to,
-- and a change closes one row and opens another.
CREATE TABLE policies (
    organization_id uuid NOT NULL,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    valid_to        timestamptz,
    role_id         uuid NOT NULL,
    object          text NOT NULL,
    action          text NOT NULL,
    effect          text NOT NULL CHECK (effect IN ('permit', 'deny')),
    covers          jsonb NOT NULL,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, role_id) REFERENCES roles
);
CREATE UNIQUE INDEX policies_cell ON policies (organization_id, role_id, object, action) WHERE valid_to IS NULL;

CREATE TABLE field_overrides (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    valid_to        timestamptz,
    object          text NOT NULL,
    field           text NOT NULL,
    readable_by     jsonb,
    writable_by     jsonb,
    masked_for      jsonb NOT NULL,
    PRIMARY KEY (organization_id, id)
);
CREATE UNIQUE INDEX field_overrides_field ON field_overrides (organization_id, object, field) WHERE valid_to IS NULL;

CREATE TABLE record_rules (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    valid_to        timestamptz,
    name            text NOT NULL,
    object          text NOT NULL,
    condition       jsonb NOT NULL,
    deny            jsonb NOT NULL,
    except_roles    jsonb NOT NULL,
    PRIMARY KEY (organization_id, id)
);
CREATE UNIQUE INDEX record_rules_name ON record_rules (organization_id, lower(name)) WHERE valid_to IS NULL;

CREATE TABLE custom_fields (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    object          text NOT NULL,
    key             text NOT NULL,
    label           text NOT NULL,
    type            text NOT NULL CHECK (type IN ('text', 'number', 'boolean', 'date', 'choice')),
    choices         jsonb,
    archived        boolean NOT NULL,
    PRIMARY KEY (organization_id, id)
);
CREATE UNIQUE INDEX custom_fields_key ON custom_fields (organization_id, object, lower(key));

-- The content of file fields. The record holds the file's id, name, type and size.
CREATE TABLE files (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    content         bytea NOT NULL,
    PRIMARY KEY (organization_id, id)
);

CREATE TABLE events (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    sequence        bigint GENERATED BY DEFAULT AS IDENTITY,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    actor           jsonb NOT NULL,
    object          text NOT NULL,
    record_id       uuid,
    -- A second record in whose history the event belongs, such as the role of a policy.
    parent_id       uuid,
    action          text NOT NULL,
    from_state      text,
    to_state        text,
    changes         jsonb NOT NULL,
    denied          boolean NOT NULL,
    reason          text,
    roles           jsonb,
    address         text,
    PRIMARY KEY (organization_id, id)
);
CREATE INDEX events_record ON events (organization_id, record_id, sequence);
CREATE INDEX events_parent ON events (organization_id, parent_id, sequence) WHERE parent_id IS NOT NULL;
CREATE INDEX events_newest ON events (organization_id, created_at, id);

-- Erasure is the one exception. It says so for its own transaction, and can only empty the changes.
-- +goose StatementBegin
CREATE FUNCTION refuse_log_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'UPDATE' AND current_setting('muster.erasing', true) = OLD.record_id::text
        AND NEW.changes = '[]' AND to_jsonb(NEW) - 'changes' = to_jsonb(OLD) - 'changes' THEN
        RETURN NEW;
    END IF;
    RAISE EXCEPTION 'the event log is append-only';
END $$;
-- +goose StatementEnd
CREATE TRIGGER events_append_only BEFORE DELETE OR TRUNCATE ON events
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_log_change();
CREATE TRIGGER events_unchanged BEFORE UPDATE ON events
    FOR EACH ROW EXECUTE FUNCTION refuse_log_change();
