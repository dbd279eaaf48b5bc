test_env = environment({
  'COMPTOIR_SOURCE': meson.project_source_root(),
  'COMPTOIR_BUILD': meson.project_build_root(),
  'COMPTOIR_HELPDIR': meson.project_build_root() / 'data/help',
  'COMPTOIR_LOCALEDIR': meson.project_build_root() / 'po',
  'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'data',
  'GSETTINGS_BACKEND': 'memory',
  'LOCPATH': meson.project_build_root() / 'locales:/usr/lib/locale',
  'PYTHONPATH': meson.current_source_dir() / 'support',
  'PYTHONDONTWRITEBYTECODE': '1',
  # No test may reach the session bus or the keyring of whoever runs it.
  'DBUS_SESSION_BUS_ADDRESS': 'disabled:',
  'GIO_USE_VFS': 'local',
  'G_DEBUG': 'gc-friendly',
  # GdkPixbuf's loaders on GNOME 51, which a C test's private folders would hide.
  'GLYCIN_DATA_DIR': '/usr/share',
  'G_SLICE': 'always-malloc',
  'TZ': 'Europe/Paris',
})
test_env.prepend('PATH', meson.project_build_root() / 'src/sandbox', meson.project_build_root() / 'src/cli',
                 meson.project_build_root() / 'src/app')

test_lib = static_library('cpt-test', 'support/cpt-test.c', dependencies: [core_dep, dependency('dl')])
test_dep = declare_dependency(link_with: test_lib, include_directories: '.', dependencies: [core_dep, testing_dep])

# Each folder fills these, with paths from here and without the extension.
c_tests = {}      # path: dependencies
team_c_tests = [] # those of c_tests that need a PostgreSQL
contract_tests = [] # those of c_tests that run once on SQLite and once on PostgreSQL
python_tests = [] # unittest files
desktop_tests = [] # unittest files that get a private display, bus and home
desktop_c_tests = [] # programs on the window's library, which get the same
closing_tests = [] # unittest files that run once all the others have ended

foreach folder : ['preload', 'core', 'record', 'formats', 'store', 'net', 'cancel', 'services', 'features', 'app', 'cli', 'team', 'sandbox', 'e2e',
                  'install', 'fuzz', 'bench']
  subdir(folder)
endforeach

# These start first, so that no core is left alone with one at the end. Then come the other window tests.
long_tests = [
  'team/test-at-most-once', 'cli/payments/test-at-most-once', 'net/test-http-path', 'e2e/test-round', 'e2e/test-round-wayland',
  'e2e/users/test-users', 'cli/accounts/test-verbs', 'store/test-upgrade',
]
# The window tests that .ci/run also runs under the sanitizers: those in which widgets go while calls are under way.
sanitized_window_tests = ['e2e/test-interruptions', 'e2e/test-open-dialogs', 'e2e/statements/test-library']

# Debian's own Python, which has the modules that the packages bring.
python = find_program('/usr/bin/python3', 'python3')
desktop = find_program('support/desktop')
commands = {}
foreach path, dependencies : c_tests
  commands += {path: [find_program('env'), 'LD_PRELOAD=@0@ @1@'.format(timers_module.full_path(), clock_module.full_path()),
                      executable(path.replace('/', '-'), path + '.c', dependencies: [test_dep, dependencies])]}
endforeach
foreach path : team_c_tests + contract_tests
  name = path in contract_tests ? path + '-on-postgresql' : path
  commands += {name: [commands[path][0], commands[path][1], python.full_path(), files('support/with-team'), commands[path][2]]}
endforeach
foreach path : desktop_c_tests
  commands += {path: [desktop, executable(path.replace('/', '-'), path + '.c', dependencies: [test_dep, app_dep])]}
endforeach
foreach path : python_tests + closing_tests
  commands += {path: [python, files('support/tap.py', path + '.py')]}
endforeach
foreach path : desktop_tests
  commands += {path: [desktop, python.full_path(), files('support/tap.py', path + '.py')]}
endforeach
# As agents run it. Debian 12's own libraries are tried under X11 alone.
if gtk_dep.version().version_compare('>= 4.16')
  commands += {'e2e/test-round-wayland': [desktop, files('support/wayland'), python.full_path(), files('support/tap.py', 'e2e/test-round.py')]}
endif

foreach path, command : commands
  suites = [path.split('/')[0]]
  if path.startswith('e2e/tour/')
    suites += 'tour'
  endif
  if suites[0] not in ['e2e', 'install'] or path in sanitized_window_tests
    suites += 'memory'
  endif
  priority = path in desktop_tests ? 1 : 0
  if path in long_tests
    priority = 2
  elif path in closing_tests
    priority = -1
  endif
  arguments = []
  foreach index : range(1, command.length())
    arguments += command[index]
  endforeach
  test(path, command[0], args: arguments, env: test_env, protocol: 'tap', suite: suites, timeout: path in c_tests ? 300 : 900,
       is_parallel: path not in closing_tests, priority: priority)
endforeach
