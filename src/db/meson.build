db_sources = files(
  'cpt-presence.c',
  'cpt-sql.c',
  'cpt-store-folder.c',
  'cpt-store-wal.c',
  'cpt-store.c',
)

db_lib = static_library('cpt-db', db_sources, c_pch: pch['gio'], dependencies: [core_dep, sqlite_dep])
db_dep = declare_dependency(link_with: db_lib, dependencies: [core_dep, sqlite_dep])
