schema:
  - graph/*.graphql
exec:
  layout: follow-schema
  dir: graph/generated
  package: generated
# Every type is bound to a hand-written one of the same name in graph/model.
autobind:
  - muster/graph/model
omit_complexity: true
omit_gqlgen_version_in_file_notice: true
skip_mod_tidy: true
skip_validation: true

models:
  ID: { model: muster/graph/scalar.String }
  String: { model: muster/graph/scalar.String }
  Int: { model: [muster/graph/scalar.Int, muster/graph/scalar.Int64] }
  Date: { model: muster/graph/scalar.Date }
  Time: { model: muster/graph/scalar.Time }
  Decimal: { model: muster/graph/scalar.Decimal }
  JSON: { model: github.com/99designs/gqlgen/graphql.Any }
  Upload: { model: muster/graph/scalar.Upload }
