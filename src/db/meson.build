db_sources = files(
  'cpt-postgres.c',
  'cpt-postgres-connect.c',
  'cpt-postgres-errors.c',
  'cpt-server.c',
  'cpt-server-address.c',
  'cpt-server-listener.c',
  'cpt-sql.c',
  'cpt-txn.c',
  'cpt-sqlite.c',
  'cpt-sqlite-file.c',
  'cpt-db-file.c',
  'cpt-db-folder.c',
  'cpt-db-replace.c',
  'cpt-db-snapshot.c',
  'cpt-db-wal.c',
  'cpt-db.c',
)

db_lib = static_library('cpt-db', db_sources, c_pch: pch['gio'], dependencies: [core_dep, sqlite_dep, libpq_dep, crypto_dep])
db_dep = declare_dependency(link_with: db_lib, dependencies: [core_dep, sqlite_dep, libpq_dep, crypto_dep])
