-- What the floor and the peer call.

-- An approval's writes: the entry, its event, and its project's totals. It asks nobody's rights.
CREATE OR REPLACE FUNCTION bench.approve(org uuid, entry uuid, actor uuid) RETURNS time_entries VOLATILE LANGUAGE plpgsql AS $$
DECLARE
    who jsonb := jsonb_build_object('type', 'USER', 'id', actor, 'name', 'A team lead');
    approved time_entries;
BEGIN
    UPDATE time_entries SET status = 'approved', version = version + 1, approved_at = now(), approved_by = who
    WHERE organization_id = org AND id = entry AND status = 'submitted' RETURNING * INTO STRICT approved;
    INSERT INTO events (organization_id, id, created_at, created_by, actor, object, record_id, action, from_state, to_state, changes, denied)
    VALUES (org, uuidv7(), now(), actor, who, 'TimeEntry', entry, 'approve', 'submitted', 'approved', jsonb_build_array(
        jsonb_build_object('field', 'approvedAt', 'from', NULL, 'to', now()), jsonb_build_object('field', 'approvedBy', 'from', NULL, 'to', who)), false);
    UPDATE projects SET pending_seconds = pending_seconds - approved.seconds, approved_seconds = approved_seconds + approved.seconds
    WHERE organization_id = org AND id = approved.project_id;
    RETURN approved;
END $$;

-- A lead's latest 50 entries, read from the same indexes as Muster reads them. The caller says who is in the team.
CREATE OR REPLACE FUNCTION bench.team_entries(org uuid, employees uuid[], projects uuid[]) RETURNS SETOF time_entries STABLE LANGUAGE sql AS $$
    SELECT t.* FROM (
        SELECT latest.* FROM unnest((SELECT employees)) e, LATERAL (
            SELECT date, id FROM time_entries WHERE organization_id = org AND employee_id = e ORDER BY date DESC, id DESC LIMIT 50) latest
        UNION
        SELECT latest.* FROM unnest((SELECT projects)) p, LATERAL (
            SELECT date, id FROM time_entries WHERE organization_id = org AND project_id = p ORDER BY date DESC, id DESC LIMIT 50) latest
        ORDER BY date DESC, id DESC LIMIT 50) page
    JOIN time_entries t ON t.organization_id = org AND t.id = page.id ORDER BY page.date DESC, page.id DESC
$$;
COMMENT ON FUNCTION bench.team_entries IS '@behavior +list -connection';

-- Sets some entries waiting again, and the totals right.
CREATE OR REPLACE PROCEDURE bench.reopen(first int, count int) LANGUAGE sql AS $$
    UPDATE time_entries SET status = 'submitted', approved_at = NULL, approved_by = NULL
    WHERE organization_id = bench.org() AND id IN (SELECT bench.id('entry', n) FROM generate_series(first, first + count - 1) n);
    UPDATE projects SET approved_seconds = approved, pending_seconds = pending FROM (
        SELECT project_id, coalesce(sum(seconds) FILTER (WHERE status = 'approved'), 0) AS approved,
               coalesce(sum(seconds) FILTER (WHERE status = 'submitted'), 0) AS pending
        FROM time_entries GROUP BY 1) sums WHERE id = project_id;
$$;
