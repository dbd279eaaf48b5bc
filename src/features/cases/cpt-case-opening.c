#include "features/cases/cpt-case-opening.h"

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"

#define CPT_TYPE_CASE_OPENING (cpt_case_opening_get_type ())
G_DECLARE_FINAL_TYPE (CptCaseOpening, cpt_case_opening, CPT, CASE_OPENING, CptCase)

/* A draft saves only what it may write and has changed, so "typed-uid" is set with the first input. */
static const CptField fields[] = {
  { .name = "typed-uid", .flags = CPT_FIELD_CREATE },
  { .name = "links", .kind = CPT_FIELD_LIST, .record_type = cpt_case_link_get_type },
};

CPT_DEFINE_FINAL_RECORD (CptCaseOpening, cpt_case_opening, CptCase, CPT_TYPE_CASE)

static void
cpt_case_opening_class_init (CptCaseOpeningClass *klass)
{
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

static void
changed_cb (CptDraft *opening)
{
  CptRecord *record = cpt_draft_get_record (opening);

  if (!cpt_record_has (record, "typed-uid") && cpt_draft_is_modified (opening))
    cpt_record_set_text (record, "typed-uid", cpt_record_get_text (record, "uid"));
}

/* A subject that is made from a record must not be refused for its length. */
static char *
fit (const char *text, const char *name)
{
  g_autofree char *clean = cpt_text_clean (text);

  return g_utf8_substring (
      clean, 0,
      MIN (g_utf8_strlen (clean, -1), cpt_record_type_find_field (CPT_TYPE_CASE, name)->max_length));
}

CptDraft *
cpt_case_opening_new (const CptCaseStart *start)
{
  CptDraft *opening = cpt_draft_new (CPT_TYPE_CASE_OPENING);
  CptRecord *record = cpt_draft_get_record (opening);
  g_autofree char *title = fit (start->title, "title");
  g_autofree char *name = fit (start->customer_name, "customer-name");

  g_object_set (record, "kind", start->kind, "user-id", start->user_id, "customer-name", name, "title", title,
                "description", start->description, NULL);
  for (guint i = 0; start->links != NULL && i < start->links->len; i++)
    cpt_record_append (record, "links", start->links->pdata[i]);
  cpt_draft_mark_pristine (opening);
  g_signal_connect (opening, "changed", G_CALLBACK (changed_cb), NULL);
  return opening;
}

char *
cpt_case_opening_dup_key (const CptCaseStart *start)
{
  gboolean has_link = start->links != NULL && start->links->len > 0;

  return g_strjoin ("/", "case-opening", start->kind != NULL ? start->kind : "",
                    start->user_id != NULL ? start->user_id : "",
                    has_link ? cpt_record_get_text (start->links->pdata[0], "location") : NULL, NULL);
}

CptFullCase *
cpt_case_opening_dup_wanted (CptDraft *opening)
{
  CptRecord *record = cpt_draft_get_record (opening);
  CptFullCase *wanted = g_object_new (CPT_TYPE_FULL_CASE, NULL);

  CPT_FOR_EACH_FIELD (field, wanted)
    if (field->flags & CPT_FIELD_CREATE)
      cpt_record_set_value (wanted, field->name, cpt_record_get_value (record, field->name));
  cpt_record_set_list (wanted, "links", cpt_record_get_list (record, "links"));
  cpt_record_set_text (
      wanted, "uid",
      cpt_record_get_text (record, cpt_record_has (record, "typed-uid") ? "typed-uid" : "uid"));
  return wanted;
}

static gboolean
says_the_same (gpointer typed, gpointer opened, const char *name)
{
  g_autofree char *masked = cpt_card_mask_text (cpt_record_get_text (typed, name));

  return g_strcmp0 (masked, cpt_record_get_text (opened, name)) == 0;
}

gboolean
cpt_case_opening_check (CptDraft *opening, gpointer opened, GError **error)
{
  CptRecord *record = cpt_draft_get_record (opening);

  if (cpt_record_field_equal (record, opened, "kind") && cpt_record_field_equal (record, opened, "user-id") &&
      cpt_record_field_equal (record, opened, "received") && says_the_same (record, opened, "title") &&
      says_the_same (record, opened, "description"))
    return TRUE;

  g_autofree char *uid = g_uuid_string_random ();
  cpt_record_set_text (record, "typed-uid", uid);
  return cpt_fail (
      error, CPT_ERROR_CONFLICT,
      _ ("An earlier try had already opened case %s, with other details. Cancel and edit that case, "
         "or go on to open a second one."),
      cpt_record_get_text (opened, "id"));
}
