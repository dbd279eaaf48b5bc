#include <glib/gi18n.h>

#include "app/shell/cpt-sections.h"
#include "app/statements/cpt-statement-viewer.h"

G_DECLARE_FINAL_TYPE (CptStatementsSection, cpt_statements_section, CPT, STATEMENTS_SECTION, CptSection)

struct _CptStatementsSection
{
  CptSection parent_instance;
  CptStatementViewer *viewer;
};

G_DEFINE_FINAL_TYPE (CptStatementsSection, cpt_statements_section, CPT_TYPE_SECTION)

static void
open_file (CptSection *section, GFile *file)
{
  cpt_statement_viewer_open (CPT_STATEMENTS_SECTION (section)->viewer, file);
}

static void
refresh (CptSection *section)
{
  cpt_statement_viewer_refresh (CPT_STATEMENTS_SECTION (section)->viewer);
}

static void
focus_filter (CptSection *section)
{
  cpt_statement_viewer_focus_filter (CPT_STATEMENTS_SECTION (section)->viewer);
}

static void
cpt_statements_section_class_init (CptStatementsSectionClass *klass)
{
  CptSectionClass *section_class = CPT_SECTION_CLASS (klass);

  section_class->open_file = open_file;
  section_class->refresh = refresh;
  section_class->focus_filter = focus_filter;
}

static void
cpt_statements_section_init (CptStatementsSection *self)
{
  self->viewer = g_object_new (CPT_TYPE_STATEMENT_VIEWER, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->viewer));
}

const CptSectionInfo cpt_statements_section_info = { .name = "statements",
                                                     .label = N_ ("Statements"),
                                                     .service = CPT_N_SERVICES,
                                                     .get_type = cpt_statements_section_get_type };
