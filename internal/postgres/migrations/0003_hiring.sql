-- +goose Up

CREATE TABLE job_postings (
    organization_id   uuid NOT NULL REFERENCES organizations,
    id                uuid NOT NULL,
    version           bigint NOT NULL,
    created_at        timestamptz NOT NULL,
    created_by        uuid,
    status            text NOT NULL CHECK (status IN ('open', 'closed')),
    title             text NOT NULL,
    description       text,
    department_id     uuid,
    hiring_manager_id uuid,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, department_id) REFERENCES departments,
    FOREIGN KEY (organization_id, hiring_manager_id) REFERENCES employees
);

CREATE TABLE candidates (
    organization_id     uuid NOT NULL,
    id                  uuid NOT NULL,
    version             bigint NOT NULL,
    created_at          timestamptz NOT NULL,
    created_by          uuid,
    status              text NOT NULL
        CHECK (status IN ('applied', 'screening', 'interviewing', 'offer', 'hired', 'rejected')),
    job_posting_id      uuid NOT NULL,
    full_name           text NOT NULL,
    email               text NOT NULL,
    phone               text,
    resume_text         text,
    resume              jsonb,
    screening_notes     text,
    interview_notes     text,
    offered_salary      numeric CHECK (offered_salary > 0),
    offered_currency    text,
    offer_expiry_date   date,
    proposed_start_date date,
    rejection_reason    text,
    applied_on          date NOT NULL,
    hired_on            date,
    hired_at            timestamptz CHECK ((hired_at IS NOT NULL) = (status = 'hired')),
    rejected_at         timestamptz CHECK ((rejected_at IS NOT NULL) = (status = 'rejected')),
    employee_id         uuid,
    assigned_to_id      uuid,
    position            numeric NOT NULL,
    reached             bigint NOT NULL,
    consented_at        timestamptz,
    erased_at           timestamptz,
    custom_fields       jsonb,
    PRIMARY KEY (organization_id, id),
    FOREIGN KEY (organization_id, job_posting_id) REFERENCES job_postings,
    FOREIGN KEY (organization_id, employee_id) REFERENCES employees,
    FOREIGN KEY (organization_id, assigned_to_id) REFERENCES users
);
CREATE UNIQUE INDEX candidates_open_email ON candidates (organization_id, job_posting_id, lower(email))
    WHERE status NOT IN ('hired', 'rejected');
CREATE INDEX candidates_stage ON candidates (organization_id, status, created_at, id);
CREATE INDEX candidates_posting ON candidates (organization_id, job_posting_id, status, created_at, id);
CREATE INDEX candidates_newest ON candidates (organization_id, created_at, id);
CREATE INDEX candidates_position ON candidates (organization_id, status, position, id);
CREATE INDEX candidates_email ON candidates (organization_id, lower(email));

CREATE TABLE hiring_settings (
    organization_id uuid NOT NULL UNIQUE REFERENCES organizations,
    id              uuid NOT NULL,
    version         bigint NOT NULL,
    created_at      timestamptz NOT NULL,
    created_by      uuid,
    careers_enabled boolean NOT NULL,
    careers_intro   text,
    consent_text    text NOT NULL,
    retention_days  bigint CHECK (retention_days > 0),
    PRIMARY KEY (organization_id, id)
);
