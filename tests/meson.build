test_env = environment({
  'COMPTOIR_SOURCE': meson.project_source_root(),
  'COMPTOIR_BUILD': meson.project_build_root(),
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
  'G_SLICE': 'always-malloc',
  'TZ': 'Europe/Paris',
})
test_env.prepend('PATH', meson.project_build_root() / 'src/sandbox', meson.project_build_root() / 'src/cli',
                 meson.project_build_root() / 'src/app')

test_lib = static_library('cpt-test', 'support/cpt-test.c', dependencies: core_dep)
test_dep = declare_dependency(link_with: test_lib, include_directories: '.', dependencies: [core_dep, testing_dep])

# Each folder fills these, with paths from here and without the extension.
c_tests = {}      # path: dependencies
python_tests = [] # unittest files
desktop_tests = [] # unittest files that get a private display, bus and home
desktop_c_tests = [] # programs on the window's library, which get the same

foreach folder : ['core', 'model', 'formats', 'store', 'net', 'services', 'tasks', 'app', 'cancel', 'cli', 'sandbox', 'e2e', 'install', 'fuzz', 'bench']
  subdir(folder)
endforeach

foreach path, dependencies : c_tests
  program = executable(path.replace('/', '-'), path + '.c', dependencies: [test_dep, dependencies])
  test(path, program, env: test_env, protocol: 'tap', suite: path.split('/')[0], timeout: 300)
endforeach

# Debian's own Python, which has the modules that the packages bring.
python = find_program('/usr/bin/python3', 'python3')
foreach path : python_tests
  test(path, python, args: files('support/tap.py', path + '.py'), env: test_env, protocol: 'tap',
       suite: path.split('/')[0], timeout: 900)
endforeach

desktop = find_program('support/desktop')
foreach path : desktop_tests
  test(path, desktop, args: [python.full_path(), files('support/tap.py', path + '.py')], env: test_env,
       protocol: 'tap', suite: path.split('/')[0], timeout: 1800)
endforeach
foreach path : desktop_c_tests
  program = executable(path.replace('/', '-'), path + '.c', dependencies: [test_dep, app_dep])
  test(path, desktop, args: program, env: test_env, protocol: 'tap', suite: path.split('/')[0], timeout: 300)
endforeach
