app_sources = []
foreach folder : app_folders
  subdir(folder)
endforeach

app_lib = static_library('cpt-app', app_sources, c_pch: pch['gtk'], dependencies: [features_dep, gtk_dep, adwaita_dep, math_dep])
app_dep = declare_dependency(link_with: app_lib, link_whole: ui_lib, dependencies: [features_dep, gtk_dep, adwaita_dep, math_dep])

# GtkBuilder finds a type that is not registered yet by its symbol. Debian's libraries export those by chance; newer ones do not.
app = executable('comptoir', 'main.c', dependencies: app_dep, export_dynamic: true, install: true)
