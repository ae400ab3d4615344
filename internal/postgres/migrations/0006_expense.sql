-- +goose Up

CREATE TABLE expenses (
    organization_id  uuid NOT NULL,
    id               uuid NOT NULL,
    version          bigint NOT NULL,
    created_at       timestamptz NOT NULL,
    created_by       uuid,
    status           text NOT NULL CHECK (status IN ('draft', 'submitted', 'approved', 'rejected', 'paid')),
    employee_id      uuid NOT NULL,
    date             date NOT NULL,
    amount           numeric NOT NULL CHECK (amount > 0),
    currency         text NOT NULL,
    category         text NOT NULL,
    description      text,
    project_id       uuid,
    receipt          jsonb,
    rejection_reason text,
    submitted_at     timestamptz,
    approved_by      jsonb,
    approved_at      timestamptz,
    paid_at          timestamptz CHECK ((paid_at IS NOT NULL) = (status = 'paid')),
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, employee_id) REFERENCES employees,
    FOREIGN KEY (organization_id, project_id) REFERENCES projects
);
CREATE INDEX expenses_employee ON expenses (organization_id, employee_id, date, id);
CREATE INDEX expenses_latest ON expenses (organization_id, date, id);
CREATE INDEX expenses_status ON expenses (organization_id, status, date, id);

CREATE TABLE receipt_limits (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    currency        text NOT NULL,
    amount          numeric NOT NULL CHECK (amount >= 0),
    PRIMARY KEY (organization_id, id),
    UNIQUE (organization_id, currency)
);
