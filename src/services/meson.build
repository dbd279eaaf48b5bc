services_sources = files(
  'cpt-basis.c',
  'cpt-cause.c',
  'cpt-client-edit.c',
  'cpt-field-changes.c',
  'cpt-services-entry.c',
  'cpt-services.c',
)
services_dependencies = [desk_dep]
foreach folder : services
  subdir(folder)
endforeach

services_lib = static_library('cpt-services', services_sources, c_pch: pch['soup'], dependencies: services_dependencies)
services_dep = declare_dependency(link_with: services_lib, dependencies: services_dependencies)
