formats_lib = static_library('cpt-formats',
  files(
    'cpt-cfonb-movement.c',
    'cpt-cfonb.c',
    'cpt-file-io.c',
    'cpt-fixed-text.c',
    'cpt-movement-list.c',
    'cpt-statement-file.c',
    'cpt-statement-load.c',
  ),
  dependencies: [model_dep, archive_dep, icu_deps],
)
formats_dep = declare_dependency(link_with: formats_lib, dependencies: model_dep)
