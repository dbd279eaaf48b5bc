i18n.gettext('comptoir', preset: 'glib', args: ['--keyword=CPT_NC_:1c,2'])
