record_sources = files(
  'cpt-draft-state.c',
  'cpt-draft.c',
  'cpt-edit.c',
  'cpt-field-text.c',
  'cpt-field-wire.c',
  'cpt-field.c',
  'cpt-lazy-list.c',
  'cpt-paged-list-refresh.c',
  'cpt-paged-list.c',
  'cpt-period.c',
  'cpt-record-class.c',
  'cpt-record-format.c',
  'cpt-record-json.c',
  'cpt-record-likeness.c',
  'cpt-record-merge.c',
  'cpt-record-properties.c',
  'cpt-record-summary.c',
  'cpt-record-text.c',
  'cpt-record.c',
  'cpt-rows.c',
  'cpt-rules.c',
)

record_lib = static_library('cpt-record', record_sources, c_pch: pch['gio'], dependencies: [core_dep])
record_dep = declare_dependency(link_with: record_lib, dependencies: [core_dep])
