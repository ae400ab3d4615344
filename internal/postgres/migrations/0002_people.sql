-- +goose Up

CREATE TABLE departments (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    name            text NOT NULL,
    PRIMARY KEY (organization_id, id)
);
CREATE UNIQUE INDEX departments_name ON departments (organization_id, lower(name));

CREATE TABLE holiday_calendars (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    name            text NOT NULL,
    is_default      boolean NOT NULL,
    PRIMARY KEY (organization_id, id)
);
CREATE UNIQUE INDEX holiday_calendars_name ON holiday_calendars (organization_id, lower(name));
CREATE UNIQUE INDEX holiday_calendars_default ON holiday_calendars (organization_id) WHERE is_default;

CREATE TABLE holidays (
    organization_id uuid NOT NULL,
    id              uuid NOT NULL,
    calendar_id     uuid NOT NULL,
    date            date NOT NULL,
    name            text NOT NULL,
    afternoon_only  boolean NOT NULL,
    PRIMARY KEY (organization_id, id),
    UNIQUE (organization_id, calendar_id, date),
    FOREIGN KEY (organization_id, calendar_id) REFERENCES holiday_calendars
);

CREATE TABLE employees (
    organization_id uuid NOT NULL REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    full_name       text NOT NULL,
    email           text NOT NULL,
    phone           text,
    job_title       text,
    start_date      date NOT NULL,
    end_date        date CHECK (end_date >= start_date),
    department_id   uuid,
    manager_id      uuid CHECK (manager_id <> id),
    user_id         uuid,
    holiday_calendar_id uuid,
    custom_fields   jsonb,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, department_id) REFERENCES departments,
    FOREIGN KEY (organization_id, manager_id) REFERENCES employees,
    FOREIGN KEY (organization_id, user_id) REFERENCES users,
    FOREIGN KEY (organization_id, holiday_calendar_id) REFERENCES holiday_calendars,
    CONSTRAINT employees_user UNIQUE (organization_id, user_id)
);
CREATE UNIQUE INDEX employees_email ON employees (organization_id, lower(email));
CREATE INDEX employees_name ON employees (organization_id, lower(full_name), id);

-- Who was linked to an employee and no longer is, so that unlinking does not allow self-approval.
CREATE TABLE former_links (
    organization_id uuid NOT NULL,
    id              uuid NOT NULL,
    employee_id     uuid NOT NULL,
    user_id         uuid NOT NULL,
    ended_at        timestamptz NOT NULL,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, employee_id) REFERENCES employees,
    FOREIGN KEY (organization_id, user_id) REFERENCES users
);

CREATE TABLE work_schedules (
    organization_id uuid NOT NULL,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    employee_id     uuid NOT NULL,
    valid_from      date NOT NULL,
    full_days       jsonb NOT NULL,
    mornings        jsonb NOT NULL,
    afternoons      jsonb NOT NULL,
    PRIMARY KEY (organization_id, id),
    UNIQUE (organization_id, employee_id, valid_from),
    FOREIGN KEY (organization_id, employee_id) REFERENCES employees
);

CREATE TABLE delegations (
    organization_id  uuid NOT NULL,
    id               uuid NOT NULL,
    version          bigint NOT NULL,
    created_at       timestamptz NOT NULL,
    created_by       uuid,
    from_employee_id uuid NOT NULL,
    to_employee_id   uuid NOT NULL CHECK (to_employee_id <> from_employee_id),
    start_date       date NOT NULL,
    end_date         date NOT NULL CHECK (end_date >= start_date),
    deleted_at       timestamptz,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, from_employee_id) REFERENCES employees,
    FOREIGN KEY (organization_id, to_employee_id) REFERENCES employees
);
