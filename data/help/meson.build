# The folder in share/help: the guide, its language, and what the contents call the pages that follow it.
guides = {
  'C': ['guide.md', 'en', 'Reference'],
  'fr': ['guide.fr.md', 'fr', 'Pour aller plus loin (en anglais)'],
  'es': ['guide.es.md', 'es', 'Más información (en inglés)'],
}
make_page = find_program('make-page')
foreach folder, guide : guides
  custom_target('help-' + folder, input: '../../docs' / guide[0], output: folder, depfile: folder + '.d',
                command: [make_page, '@INPUT@', guide[1], guide[2], '@OUTPUT@', '@DEPFILE@'],
                install: true, install_dir: datadir / 'help')
endforeach
meson.add_devenv({'COMPTOIR_HELPDIR': meson.current_build_dir()})
