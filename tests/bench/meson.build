shared_module('probe', 'probe.c', dependencies: [gio_dep, gtk_dep.partial_dependency(compile_args: true, includes: true)])
executable('bare', 'bare.c', dependencies: adwaita_dep)
executable('export-payments', 'export-payments.c', dependencies: features_dep)
executable('team-desks', 'team-desks.c', dependencies: features_dep)
