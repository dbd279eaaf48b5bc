desktop_file = i18n.merge_file(input: app_id + '.desktop.in', output: app_id + '.desktop', type: 'desktop',
                               po_dir: '../po', install: true, install_dir: datadir / 'applications')

install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')
gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')

install_data('icons' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('icons' / app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
install_data('../LICENSE', install_dir: datadir / 'licenses' / app_id)

gnome.post_install(glib_compile_schemas: true)
