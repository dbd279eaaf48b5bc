/* What agents did about the person's lines of Today. */

#include "features/dossier/cpt-dossier-private.h"

#include "features/approvals/cpt-approval-sources.h"
#include "features/reconciliation/cpt-reconciliation-sources.h"
#include "store/shared/cpt-mark-table.h"

/* @sources: (nullable). Returns: (nullable): N_() */
static const char *
find_title (const CptResultSource *sources, const char *card)
{
  for (const CptResultSource *source = sources; source != NULL && source->name != NULL; source++)
    if (g_strcmp0 (source->name, card) == 0)
      return source->title;
  return NULL;
}

static char *
compute_subject (CptRecord *self)
{
  const char *card = cpt_record_get_text (self, "card");
  const char *title = find_title (cpt_approval_inbox_sources, card);

  if (title == NULL)
    title = find_title (cpt_reconciliation_inbox_sources, card);
  for (CptServiceId service = 0; title == NULL && service < CPT_N_SERVICES; service++)
    title = find_title (cpt_service_get_descriptor (service)->inbox_sources, card);
  return title != NULL ? g_strdup (cpt_translate (title)) : NULL;
}

static char *
compute_result (CptRecord *self)
{
  const CptField *outcome = cpt_record_type_find_field (CPT_TYPE_MARK, "outcome");

  return cpt_record_has (self, "outcome")
             ? cpt_choice_format (outcome->choices, cpt_record_get_text (self, "outcome"))
             : NULL;
}

/* Those that are not computed are a mark's. */
static const CptField fields[] = {
  { .name = "card" },
  { .name = "subject", .compute = compute_subject },
  { .name = "first-seen-at", .kind = CPT_FIELD_INSTANT },
  { .name = "owner", .label = CPT_NC_ ("of a case or a line", "Owner") },
  { .name = "put-off-until", .kind = CPT_FIELD_DATE, .label = N_ ("Put off until") },
  { .name = "outcome" },
  { .name = "outcome-name", .label = CPT_NC_ ("case", "Outcome"), .compute = compute_result },
  { .name = "note", .label = N_ ("Note") },
  { .name = "done-by", .label = N_ ("Agent") },
  { .name = "done-at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Date") },
};

CPT_DEFINE_RECORD (CptDossierLine, cpt_dossier_line, fields)

void
cpt_dossier_load_lines (CptDossier *self, CptTxn *txn, GError **error)
{
  g_autoptr (GListModel) list = cpt_mark_table_list (txn, error);
  g_autoptr (GPtrArray) marks = cpt_record_list_to_array (list);

  for (guint i = 0; i < marks->len; i++)
    {
      if (!cpt_person_has_id (self->person, cpt_record_get_text (marks->pdata[i], "user-id")))
        continue;

      CptDossierLine *line = g_object_new (CPT_TYPE_DOSSIER_LINE, NULL);
      CPT_FOR_EACH_FIELD (field, line)
        if (field->compute == NULL)
          cpt_record_set_value (line, field->name, cpt_record_get_value (marks->pdata[i], field->name));
      cpt_dossier_add (self, line);
    }
}
