-- +goose Up

CREATE INDEX time_entries_submitted_project ON time_entries (organization_id, project_id) WHERE status = 'submitted';

-- How many candidates each posting has at each stage, so that the board need not count them.
CREATE TABLE candidate_counts (
    organization_id uuid NOT NULL,
    id              uuid NOT NULL DEFAULT gen_random_uuid(),
    status          text NOT NULL,
    job_posting_id  uuid NOT NULL,
    count           bigint NOT NULL,
    PRIMARY KEY (organization_id, status, job_posting_id),
    FOREIGN KEY (organization_id, job_posting_id) REFERENCES job_postings
);
INSERT INTO candidate_counts (organization_id, status, job_posting_id, count)
SELECT organization_id, status, job_posting_id, count(*) FROM candidates GROUP BY 1, 2, 3;
