features_sources = []
foreach folder : ['cases', 'letters', 'customer', 'review', 'freeze', 'approvals', 'search', 'inbox', 'reconciliation', 'batch', 'import', 'export', 'dossier']
  subdir(folder)
endforeach

features_lib = static_library('cpt-features', features_sources, c_pch: pch['soup'], dependencies: [services_dep])
features_dep = declare_dependency(link_with: features_lib, dependencies: [services_dep])
