-- +goose Up

CREATE TABLE projects (
    organization_id  uuid NOT NULL REFERENCES organizations,
    id               uuid NOT NULL,
    version          bigint NOT NULL,
    created_at       timestamptz NOT NULL,
    created_by       uuid,
    name             text NOT NULL,
    active           boolean NOT NULL,
    billable         boolean NOT NULL,
    lead_id          uuid,
    budget_hours     numeric CHECK (budget_hours >= 0),
    approved_seconds bigint NOT NULL CHECK (approved_seconds >= 0),
    pending_seconds  bigint NOT NULL CHECK (pending_seconds >= 0),
    custom_fields    jsonb,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, lead_id) REFERENCES employees
);
CREATE UNIQUE INDEX projects_name ON projects (organization_id, lower(name));

CREATE TABLE time_entries (
    organization_id uuid NOT NULL,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    status          text NOT NULL CHECK (status IN ('logged', 'submitted', 'approved', 'rejected')),
    employee_id     uuid NOT NULL,
    project_id      uuid NOT NULL,
    date            date NOT NULL,
    seconds         bigint NOT NULL CHECK (seconds BETWEEN 1 AND 86400),
    description     text NOT NULL,
    rejection_notes text,
    submitted_at    timestamptz,
    approved_at     timestamptz CHECK ((approved_at IS NOT NULL) = (status = 'approved')),
    approved_by     jsonb,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, employee_id) REFERENCES employees,
    FOREIGN KEY (organization_id, project_id) REFERENCES projects
);
CREATE INDEX time_entries_employee ON time_entries (organization_id, employee_id, date, id);
CREATE INDEX time_entries_project ON time_entries (organization_id, project_id, date, id);
CREATE INDEX time_entries_latest ON time_entries (organization_id, date, id);
CREATE INDEX time_entries_submitted ON time_entries (organization_id, employee_id) WHERE status = 'submitted';

CREATE TABLE badges (
    organization_id uuid NOT NULL,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    employee_id     uuid NOT NULL,
    project_id      uuid NOT NULL,
    code_hash       text NOT NULL,
    PRIMARY KEY (organization_id, id),
    UNIQUE (organization_id, employee_id),
    CONSTRAINT badges_code UNIQUE (organization_id, code_hash),
    FOREIGN KEY (organization_id, employee_id) REFERENCES employees,
    FOREIGN KEY (organization_id, project_id) REFERENCES projects
);

CREATE TABLE shifts (
    organization_id uuid NOT NULL,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    employee_id     uuid NOT NULL,
    project_id      uuid NOT NULL,
    started_at      timestamptz NOT NULL,
    ended_at        timestamptz CHECK (ended_at > started_at),
    open            boolean NOT NULL,
    problem         text,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, employee_id) REFERENCES employees,
    FOREIGN KEY (organization_id, project_id) REFERENCES projects
);
CREATE UNIQUE INDEX shifts_open ON shifts (organization_id, employee_id) WHERE open;
CREATE INDEX shifts_employee ON shifts (organization_id, employee_id, ended_at);
CREATE INDEX shifts_latest ON shifts (organization_id, started_at, id);
