package proof_test

import (
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

// published reports whether a careers page was served, and requires it to hold just what the tables make public.
func (c *company) published(asked call, result *apitest.Result) bool {
	if result.Code() != "" {
		return false
	}
	public := c.Strings(`SELECT jsonb_build_object(
			'__typename', 'CareersPage', 'organization', o.name, 'intro', s.careers_intro, 'consentText', s.consent_text,
			'postings', (SELECT coalesce(jsonb_agg(jsonb_build_object(
					'__typename', 'PublicPosting', 'id', 'job_posting_' || replace(p.id::text, '-', ''), 'title', p.title, 'description', p.description
				) ORDER BY p.title, p.id), '[]') FROM job_postings p WHERE p.organization_id = o.id AND p.status = 'open')
		)::text FROM organizations o JOIN hiring_settings s ON s.organization_id = o.id WHERE o.slug = $1 AND s.careers_enabled`, asked.arguments["organization"])
	require.Len(c.T, public, 1, "%s is not public", asked)
	require.JSONEq(c.T, public[0], spelled(result.Data))
	return true
}
