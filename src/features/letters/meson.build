features_sources += files(
  'cpt-letter-facts.c',
  'cpt-letter-issue.c',
  'cpt-letter-paper.c',
  'cpt-letter-rules.c',
  'cpt-letter-templates.c',
  'cpt-letter-words.c',
  'cpt-letter.c',
)
features_sources += gnome.compile_resources('cpt-templates', 'templates/resources.xml', source_dir: 'templates',
                                            c_name: 'cpt_templates')[0]
