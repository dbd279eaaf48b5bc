ui_sources = gnome.compile_resources('cpt-resources', 'resources.xml', source_dir: ['.', '../data/icons'], c_name: 'cpt')
foreach folder : app_folders
  ui_sources += gnome.compile_resources('cpt-resources-' + folder, folder / 'resources.xml', source_dir: folder,
                                        c_name: 'cpt_' + folder)
endforeach
ui_lib = static_library('cpt-ui', ui_sources, dependencies: gio_dep)
