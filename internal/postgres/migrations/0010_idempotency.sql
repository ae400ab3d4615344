-- +goose Up

-- One row for each field of a mutation that came with an Idempotency-Key. The key and the request are
-- kept only as digests, and the result is sealed with them.
CREATE TABLE keyed_results (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    created_at      timestamptz NOT NULL,
    key             uuid NOT NULL,
    request         uuid NOT NULL,
    position        bigint NOT NULL,
    -- The records that it changed, so that erasing one also drops the result.
    records         jsonb NOT NULL,
    sealed          bytea,
    PRIMARY KEY (organization_id, key, position)
);
