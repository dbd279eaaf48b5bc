cli = executable('comptoir-cli',
  files(
    'cpt-cli-areas.c',
    'cpt-cli-journal.c',
    'cpt-cli-output.c',
    'cpt-cli.c',
    'main.c',
  ),
  dependencies: tasks_dep,
  install: true,
)
meson.add_devenv({'COMPTOIR_LOCALEDIR': meson.project_build_root() / 'po'})
