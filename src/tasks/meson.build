tasks_sources = files('cpt-desk.c', 'cpt-recovery.c')
foreach folder : ['users', 'accounts', 'payments', 'statements', 'cardholders']
  subdir(folder)
endforeach

tasks_lib = static_library('cpt-tasks', tasks_sources, dependencies: services_dep)
tasks_dep = declare_dependency(link_with: tasks_lib, dependencies: services_dep)
