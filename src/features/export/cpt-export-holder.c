#include "features/export/cpt-export-holder.h"

#include <glib/gi18n.h>

static const CptField fields[] = {
  { .name = "holder", .label = N_ ("Cardholder"), .flags = CPT_FIELD_PERSONAL },
  { .name = "holder-id", .label = N_ ("Cardholder id"), .flags = CPT_FIELD_IDENTIFIER },
};

CPT_DEFINE_RECORD (CptExportHolder, cpt_export_holder, fields)

CptRecord *
cpt_export_holder_new (CptCardholder *holder)
{
  return g_object_new (CPT_TYPE_EXPORT_HOLDER, "holder", cpt_record_get_text (holder, "name"), "holder-id",
                       cpt_record_get_text (holder, "id"), NULL);
}
