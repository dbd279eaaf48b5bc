project('comptoir', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

app_id = 'org.comptoir.Comptoir'
datadir = get_option('datadir')

gio_dep = dependency('gio-2.0', version: '>= 2.74')
gtk_dep = dependency('gtk4', version: '>= 4.8')
adwaita_dep = dependency('libadwaita-1', version: '>= 1.2')
soup_dep = dependency('libsoup-3.0', version: '>= 3.2')
json_dep = dependency('json-glib-1.0', version: '>= 1.6')
xml_dep = dependency('libxml-2.0')
secret_dep = dependency('libsecret-1', version: '>= 0.20')
sqlite_dep = dependency('sqlite3', version: '>= 3.40')
libpq_dep = dependency('libpq', version: '>= 14')
crypto_dep = dependency('libcrypto')
icu_deps = [dependency('icu-uc'), dependency('icu-i18n')]
archive_dep = dependency('libarchive')
pango_deps = [dependency('pangocairo'), dependency('cairo-pdf')]
math_dep = cc.find_library('m')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Comptoir"',
  '-DGETTEXT_PACKAGE="comptoir"',
  # The API level stays at the floor, also when building against a newer runtime.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74', '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8', '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2', '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  '-DSOUP_VERSION_MIN_REQUIRED=SOUP_VERSION_3_2', '-DSOUP_VERSION_MAX_ALLOWED=SOUP_VERSION_3_2',
  cc.get_supported_arguments(
    '-Wformat=2', '-Wmissing-prototypes', '-Wstrict-prototypes', '-Wold-style-definition', '-Wshadow',
    '-Wwrite-strings', '-Wpointer-arith', '-Wundef', '-Wvla', '-Wduplicated-cond', '-Wlogical-op',
    '-Wno-unused-parameter', '-Wno-missing-field-initializers', '-Wno-cast-function-type',
  ),
  language: 'c',
)

# The services, in the order of the sidebar. Each has a folder of its name in src/services, src/sandbox, src/cli,
# src/app and ui: see docs/extending.md.
services = ['users', 'accounts', 'payments', 'statements', 'cardholders']

service_rows = []
foreach service : services
  service_rows += 'X (@0@, @1@)'.format(service, service.to_upper())
endforeach
configure_file(output: 'service-list.h', configuration: {'CPT_FOR_EACH_SERVICE(X)': ' '.join(service_rows)})

config = configuration_data()
config.set('CPT_N_SERVICES', services.length())
config.set_quoted('CPT_APP_ID', app_id)
config.set_quoted('CPT_VERSION', meson.project_version())
config.set_quoted('CPT_LOCALEDIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('CPT_HELPDIR', get_option('prefix') / datadir / 'help')
config.set_quoted('CPT_SCHEMADIR', get_option('prefix') / datadir / 'glib-2.0/schemas')
configure_file(output: 'config.h', configuration: config)
includes = include_directories('.', 'src')
pch = {}
foreach name : ['gio', 'soup', 'gtk']
  pch += {name: meson.current_source_dir() / 'build-aux/pch' / name + '-pch.h'}
endforeach

# The folders of src/app/, which ui/ mirrors.
app_folders = ['widgets', 'bulk', 'shell', 'team', 'search', 'today', 'cases', 'letters', 'approvals', 'reconciliation', 'journal', 'freeze'] + services

subdir('po')
subdir('ui')
subdir('src')
subdir('data')

testing_dep = dependency('glib-testing-0', required: get_option('tests'))
if testing_dep.found()
  subdir('tests')
endif
