sandbox_sources = files(
  'main.c',
  'sbx-control.c',
  'sbx-faults.c',
  'sbx-json.c',
  'sbx-push.c',
  'sbx-request.c',
  'sbx-router.c',
  'sbx-server.c',
  'sbx-services.c',
  'sbx-store.c',
  'sbx-time.c',
  'sbx-world.c',
  'sbx-zip.c',
)

# Each service adds its files to sandbox_sources.
foreach folder : services
  subdir(folder)
endforeach

sandbox_program = executable('comptoir-sandbox', sandbox_sources,
  c_pch: pch['soup'],
  dependencies: [core_dep, soup_dep, sqlite_dep, archive_dep],
  install: true,
)
