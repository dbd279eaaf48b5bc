desk_sources = files(
  'cpt-address-change.c',
  'cpt-addresses.c',
  'cpt-catch-up-arrival.c',
  'cpt-catch-up-erasures.c',
  'cpt-catch-up-retention.c',
  'cpt-catch-up.c',
  'cpt-desk-backup.c',
  'cpt-desk.c',
  'cpt-duty.c',
  'cpt-erasure.c',
  'cpt-permission.c',
  'cpt-recovery-watch.c',
  'cpt-recovery.c',
  'cpt-retention.c',
  'cpt-samples.c',
  'cpt-service-data.c',
  'cpt-set-aside.c',
  'cpt-team-admin.c',
  'cpt-team.c',
)
foreach folder : ['results']
  subdir(folder)
endforeach

desk_lib = static_library('cpt-desk', desk_sources, c_pch: pch['soup'], dependencies: [net_dep])
desk_dep = declare_dependency(link_with: desk_lib, dependencies: [net_dep])
