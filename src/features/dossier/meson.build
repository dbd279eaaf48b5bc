features_sources += files(
  'cpt-dossier-desk.c',
  'cpt-dossier-holder.c',
  'cpt-dossier-json.c',
  'cpt-dossier-members.c',
  'cpt-dossier-notice.c',
  'cpt-dossier-pdf.c',
  'cpt-dossier-person.c',
  'cpt-dossier-sieve.c',
  'cpt-dossier-sources.c',
  'cpt-dossier-user.c',
  'cpt-dossier-zip.c',
  'cpt-dossier.c',
)
