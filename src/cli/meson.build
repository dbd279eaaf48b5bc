cli_sources = files(
  'cpt-cli-addresses.c',
  'cpt-cli-approvals.c',
  'cpt-cli-areas.c',
  'cpt-cli-backup.c',
  'cpt-cli-card.c',
  'cpt-cli-journal.c',
  'cpt-cli-output.c',
  'cpt-cli-samples.c',
  'cpt-cli-shortage.c',
  'cpt-cli-review.c',
  'cpt-cli-team.c',
  'cpt-cli-usage.c',
  'cpt-cli-view-log.c',
  'cpt-cli.c',
  'main.c',
)
foreach folder : services + ['freeze', 'reconciliation', 'notes', 'cases']
  subdir(folder)
endforeach

cli = executable('comptoir-cli', cli_sources, c_pch: pch['soup'], dependencies: features_dep, install: true)
meson.add_devenv({'COMPTOIR_LOCALEDIR': meson.project_build_root() / 'po'})
