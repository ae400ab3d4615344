-- +goose Up

-- Counts of what anyone may try, shared by all servers. They belong to no organization.
CREATE TABLE rate_limits (
    id      text PRIMARY KEY,
    count   bigint NOT NULL,
    ends_at timestamptz NOT NULL
);

-- Notifications and deliveries hold no words, only what they are about: their words are made when
-- they are read or sent, from what the receiver may see then.
CREATE TABLE notifications (
    organization_id uuid NOT NULL,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    user_id         uuid NOT NULL,
    kind            text NOT NULL,
    record_id       uuid NOT NULL,
    batch_id        uuid,
    read_at         timestamptz,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, user_id) REFERENCES users
);
CREATE INDEX notifications_inbox ON notifications (organization_id, user_id, created_at, id);
CREATE INDEX notifications_record ON notifications (organization_id, record_id);
CREATE INDEX notifications_batch ON notifications (organization_id, batch_id) WHERE batch_id IS NOT NULL;

CREATE TABLE mail_opt_outs (
    organization_id uuid NOT NULL,
    id              uuid NOT NULL,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, id) REFERENCES users
);

CREATE TABLE webhooks (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    name            text NOT NULL,
    format          text NOT NULL CHECK (format IN ('standard', 'slack')),
    url             text NOT NULL,
    host            text NOT NULL,
    secret          text NOT NULL,
    events          jsonb NOT NULL,
    denials         boolean NOT NULL,
    roles           jsonb NOT NULL,
    active          boolean NOT NULL,
    PRIMARY KEY (organization_id, id)
);

CREATE TABLE deliveries (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    channel         text NOT NULL CHECK (channel IN ('mail', 'slack', 'webhook')),
    kind            text NOT NULL,
    state           text NOT NULL CHECK (state IN ('waiting', 'retrying', 'sent', 'failed', 'skipped')),
    user_id         uuid,
    webhook_id      uuid CHECK ((webhook_id IS NULL) = (channel = 'mail')),
    event_id        uuid,
    record_id       uuid,
    attempts        bigint NOT NULL,
    detail          text,
    sent_at         timestamptz,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, user_id) REFERENCES users,
    FOREIGN KEY (organization_id, webhook_id) REFERENCES webhooks ON DELETE CASCADE
);
CREATE INDEX deliveries_newest ON deliveries (organization_id, created_at, id);
CREATE INDEX deliveries_record ON deliveries (organization_id, record_id);
CREATE INDEX deliveries_webhook ON deliveries (organization_id, webhook_id) WHERE webhook_id IS NOT NULL;
