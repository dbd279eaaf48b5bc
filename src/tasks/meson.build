tasks_sources = files(
  'cpt-desk.c',
  'cpt-recovery-watch.c',
  'cpt-recovery.c',
)
tasks_dependencies = [services_dep]
foreach folder : ['users', 'accounts', 'payments', 'statements', 'cardholders', 'bulk', 'findings', 'customer',
                  'reconciliation', 'addresses']
  subdir(folder)
endforeach

tasks_lib = static_library('cpt-tasks', tasks_sources, c_pch: pch['soup'], dependencies: tasks_dependencies)
tasks_dep = declare_dependency(link_with: tasks_lib, dependencies: tasks_dependencies)
