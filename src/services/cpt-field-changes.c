#include "services/cpt-field-changes.h"

#include <glib/gi18n.h>

#include "formats/cpt-book-table.h"
#include "record/cpt-record-text.h"
#include "services/cpt-services.h"
#include "store/shared/cases/cpt-case.h"
#include "store/shared/cpt-mark-table.h"
#include "store/shared/cpt-member-table.h"
#include "store/shared/cpt-policy-table.h"
#include "store/shared/reconciliation/cpt-account-settings.h"
#include "store/shared/reconciliation/cpt-category.h"
#include "store/shared/reconciliation/cpt-site-rule.h"

void
cpt_intent_add_edit (CptIntent *intent, gpointer before, gpointer after)
{
  CPT_FOR_EACH_FIELD (field, after)
    {
      if (!(field->flags & CPT_FIELD_UPDATE) || cpt_record_field_equal (before, after, field->name))
        continue;

      g_autofree char *old_value = cpt_record_dup_property_text (before, field->name);
      g_autofree char *new_value = cpt_record_dup_property_text (after, field->name);
      cpt_intent_add_change (intent, field->name, old_value, new_value);
    }
}

void
cpt_intent_drop_personal_values (CptIntent *intent, GType record_type)
{
  for (guint i = 0; i < intent->changes->len; i++)
    {
      CptFieldChange *change = intent->changes->pdata[i];

      if (cpt_record_type_find_field (record_type, cpt_record_get_text (change, "field"))->flags &
          CPT_FIELD_PERSONAL)
        g_object_set (change, "old", NULL, "new", NULL, NULL);
    }
}

static GType
get_record_type (CptJournalEntry *entry)
{
  if (cpt_record_is (entry, "service", "team"))
    return cpt_record_is (entry, "action", "policy-change") ? CPT_TYPE_POLICY : CPT_TYPE_MEMBER;
  if (cpt_record_is (entry, "action", "books-import") || cpt_record_is (entry, "action", "books-remove"))
    return CPT_TYPE_BOOK_HINTS;
  if (cpt_case_is_target_of (entry))
    return CPT_TYPE_CASE;
  /* A decision has only its category, as a rule does. */
  if (cpt_journal_entry_is_of_family (entry, "reconciliation-"))
    return CPT_TYPE_SITE_RULE;
  if (cpt_mark_is_subject_of (entry))
    return CPT_TYPE_MARK;
  if (cpt_journal_entry_is_of_family (entry, "settings-"))
    return CPT_TYPE_ACCOUNT_SETTINGS;
  if (cpt_journal_entry_is_of_family (entry, "rule-"))
    return CPT_TYPE_SITE_RULE;
  if (cpt_journal_entry_is_of_family (entry, "category-"))
    return CPT_TYPE_CATEGORY;

  CptServiceId service = cpt_service_find (cpt_record_get_text (entry, "service"));
  const CptServiceDescriptor *descriptor =
      service < CPT_N_SERVICES ? cpt_service_get_descriptor (service) : NULL;
  return descriptor != NULL && descriptor->get_record_type != NULL ? descriptor->get_record_type (entry)
                                                                   : G_TYPE_INVALID;
}

/* Returns: (nullable): NULL for a field that this release does not know. */
static const CptField *
find_field (CptJournalEntry *entry, CptFieldChange *change)
{
  GType type = get_record_type (entry);

  return type != G_TYPE_INVALID && cpt_record_has (change, "field")
             ? cpt_record_type_find_field (type, cpt_record_get_text (change, "field"))
             : NULL;
}

char *
cpt_field_change_dup_label (CptJournalEntry *entry, CptFieldChange *change)
{
  const CptField *field = find_field (entry, change);

  return field != NULL && field->label != NULL ? g_strdup (cpt_field_get_label (field))
                                               : cpt_record_format (change, "field");
}

/* One of the site's own keeps its id. Returns: (transfer full) */
static char *
name_category (const char *id)
{
  g_autoptr (CptCategory) category = g_object_new (CPT_TYPE_CATEGORY, "id", id, NULL);

  return cpt_category_is_standard (category) ? cpt_record_format (category, "name") : g_strdup (id);
}

char *
cpt_field_change_format (CptJournalEntry *entry, CptFieldChange *change, const char *which)
{
  const CptField *field = find_field (entry, change);
  const char *text = cpt_record_get_text (change, which);

  if (!cpt_record_has (change, "old") && !cpt_record_has (change, "new"))
    return g_strdup (cpt_record_get_boolean (entry, "erased") ? C_ ("changed value", "Erased")
                                                              : C_ ("changed value", "Not kept"));
  if (text == NULL)
    return g_strdup ("—");
  if (field != NULL && field == cpt_record_type_find_field (CPT_TYPE_SITE_RULE, "category"))
    return name_category (text);
  return field != NULL ? cpt_field_format_property_text (field, text) : g_strdup (text);
}
