# Programs that were not built with the sanitizers load these too.
plain = ['b_sanitize=none']
dl_dep = dependency('dl')

clock_module = shared_module('clock', 'clock.c', dependencies: dl_dep, override_options: plain)
timers_module = shared_module('timers', 'timers.c', dependencies: [dependency('glib-2.0'), dl_dep], override_options: plain)
shared_module('kill-at', 'kill-at.c', dependencies: [dl_dep, sqlite_dep], override_options: plain)

window_sources = files('inspector.c', 'inspector-input.c', 'inspector-tree.c', 'pdf-stall.c')
# The sanitizers give their own backtraces.
if get_option('b_sanitize') == 'none'
  window_sources += files('backtrace.c')
endif
shared_module('window', window_sources, dependencies: [gtk_dep, dl_dep], override_options: plain)

test_env.set('LD_PRELOAD', clock_module.full_path())
