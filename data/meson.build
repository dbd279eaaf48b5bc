desktop_file = i18n.merge_file(input: app_id + '.desktop.in', output: app_id + '.desktop', type: 'desktop',
                               po_dir: '../po', install: true, install_dir: datadir / 'applications')
metainfo_file = i18n.merge_file(input: app_id + '.metainfo.xml.in', output: app_id + '.metainfo.xml',
                                po_dir: '../po', install: true, install_dir: datadir / 'metainfo')
mime_file = i18n.merge_file(input: app_id + '.mime.xml.in', output: app_id + '.xml',
                            po_dir: '../po', install: true, install_dir: datadir / 'mime/packages')

# With it, a click on a notification or a statement starts the program when it is not running.
installed_app = get_option('prefix') / get_option('bindir') / app.name()
configure_file(input: app_id + '.service.in', output: '@BASENAME@',
               configuration: {'program': installed_app.contains(' ') ? f'"@installed_app@"' : installed_app},
               install_dir: datadir / 'dbus-1/services')

install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')
gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')

install_data('icons' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('icons' / app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
install_data('../LICENSE', install_dir: datadir / 'licenses' / app_id)

subdir('help')

install_data('cli/completion.bash', rename: 'comptoir-cli', install_dir: datadir / 'bash-completion/completions')
if meson.can_run_host_binaries()
  custom_target(input: 'cli/comptoir-cli.1.in', output: '@BASENAME@', capture: true,
                command: [find_program('cli/make-man-page'), '@INPUT@', cli],
                install: true, install_dir: get_option('mandir') / 'man1')
endif

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
