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
    custom_fields   jsonb,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, department_id) REFERENCES departments,
    FOREIGN KEY (organization_id, manager_id) REFERENCES employees,
    FOREIGN KEY (organization_id, user_id) REFERENCES users,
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
