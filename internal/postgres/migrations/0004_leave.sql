-- +goose Up

CREATE TABLE leave_types (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    key             text NOT NULL,
    name            text NOT NULL,
    max_days        bigint NOT NULL CHECK (max_days > 0),
    archived        boolean NOT NULL,
    PRIMARY KEY (organization_id, id),
    CONSTRAINT leave_types_key UNIQUE (organization_id, key)
);

CREATE TABLE leave_rules (
    organization_id                uuid NOT NULL,
    id                             uuid NOT NULL,
    version                        bigint NOT NULL,
    created_at                     timestamptz NOT NULL,
    created_by                     uuid,
    leave_type                     text NOT NULL,
    employee_id                    uuid,
    valid_from                     date NOT NULL,
    days_per_year                  numeric NOT NULL CHECK (days_per_year >= 0),
    accrual                        text NOT NULL CHECK (accrual IN ('yearly', 'monthly')),
    carry_over_max                 numeric NOT NULL CHECK (carry_over_max >= 0),
    carry_over_lapses_after_months bigint CHECK (carry_over_lapses_after_months BETWEEN 1 AND 12),
    overdraft                      numeric NOT NULL CHECK (overdraft >= 0),
    PRIMARY KEY (organization_id, id),
    UNIQUE NULLS NOT DISTINCT (organization_id, employee_id, leave_type, valid_from),
    FOREIGN KEY (organization_id, employee_id) REFERENCES employees,
    FOREIGN KEY (organization_id, leave_type) REFERENCES leave_types (organization_id, key)
);

CREATE TABLE leave_adjustments (
    organization_id uuid NOT NULL,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    employee_id     uuid NOT NULL,
    leave_type      text NOT NULL,
    "on"            date NOT NULL,
    days            numeric NOT NULL CHECK (days <> 0),
    reason          text NOT NULL,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, employee_id) REFERENCES employees,
    FOREIGN KEY (organization_id, leave_type) REFERENCES leave_types (organization_id, key)
);
CREATE INDEX leave_adjustments_employee ON leave_adjustments (organization_id, employee_id);

CREATE TABLE leave_requests (
    organization_id  uuid NOT NULL,
    id               uuid NOT NULL,
    version          bigint NOT NULL,
    created_at       timestamptz NOT NULL,
    created_by       uuid,
    status           text NOT NULL CHECK (status IN ('pending', 'approved', 'rejected', 'cancelled')),
    employee_id      uuid NOT NULL,
    leave_type       text NOT NULL,
    start_date       date NOT NULL,
    end_date         date NOT NULL CHECK (end_date >= start_date),
    starts_at_noon   boolean NOT NULL,
    ends_at_noon     boolean NOT NULL,
    days             numeric NOT NULL CHECK (days >= 0),
    reason           text,
    rejection_reason text,
    approved_by      jsonb,
    approved_at      timestamptz,
    rejected_at      timestamptz,
    cancelled_at     timestamptz,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, employee_id) REFERENCES employees,
    FOREIGN KEY (organization_id, leave_type) REFERENCES leave_types (organization_id, key)
);
CREATE INDEX leave_requests_employee ON leave_requests (organization_id, employee_id, start_date, id);
CREATE INDEX leave_requests_latest ON leave_requests (organization_id, start_date, id);
CREATE INDEX leave_requests_pending ON leave_requests (organization_id, employee_id) WHERE status = 'pending';
