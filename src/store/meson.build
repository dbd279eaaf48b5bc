store_sources = files(
  'cpt-desk-schema.c',
  'cpt-team-schema.c',
  'cpt-upgrade-decisions.c',
  'cpt-upgrade-payments.c',
)
store_sources += gnome.compile_resources('cpt-schema', 'schema/resources.xml', source_dir: 'schema', c_name: 'cpt_schema')[0]
foreach folder : ['backup', 'local', 'library', 'shared']
  subdir(folder)
endforeach

store_lib = static_library('cpt-store', store_sources, c_pch: pch['gio'], dependencies: [formats_dep, db_dep])
store_dep = declare_dependency(link_with: store_lib, dependencies: [formats_dep, db_dep])
