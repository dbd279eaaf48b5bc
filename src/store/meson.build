store_lib = static_library('cpt-store',
  files(
    'cpt-desk-schema.c',
    'cpt-documents.c',
    'cpt-intent.c',
    'cpt-journal.c',
    'cpt-presence.c',
    'cpt-sql.c',
    'cpt-store.c',
  ),
  dependencies: [model_dep, sqlite_dep],
)
store_dep = declare_dependency(link_with: store_lib, dependencies: [model_dep, sqlite_dep])
