core_deps = [gio_dep, json_dep]
core_lib = static_library('cpt-core',
  files(
    'cpt-bank-days.c',
  'cpt-card-mask.c',
    'cpt-date.c',
    'cpt-error.c',
    'cpt-iban.c',
    'cpt-json-reader.c',
    'cpt-json-writer.c',
    'cpt-json.c',
    'cpt-locale-countries.c',
    'cpt-locale.c',
    'cpt-money-parse.c',
    'cpt-money.c',
    'cpt-phone.c',
    'cpt-text.c',
    'cpt-waiters.c',
    'cpt-xml.c',
  ),
  include_directories: includes,
  dependencies: [core_deps, icu_deps, xml_dep],
)
core_dep = declare_dependency(link_with: core_lib, include_directories: includes, dependencies: core_deps)
