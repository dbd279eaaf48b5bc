#include "features/inbox/cpt-line-case.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"

static void
add_link (CptFullCase *self, const CptLine *line)
{
  const char *location = cpt_record_has (line->fact, "record")
                             ? cpt_record_get_text (line->fact, "record")
                             : cpt_record_get_text (line->result, "location");
  g_autofree char *label = g_strjoin (" · ", cpt_record_get_text (line->result, "title"),
                                      cpt_record_get_text (line->result, "figure"), NULL);
  g_autofree char *customer = g_strconcat ("users/", cpt_record_get_text (self, "user-id"), NULL);

  if (location == NULL || g_str_equal (location, customer))
    return;

  g_autoptr (CptCaseLink) link = g_object_new (CPT_TYPE_CASE_LINK, "kind",
                                               g_str_has_prefix (location, "payments/") ? "payment" : "other",
                                               "location", location, "label", label, NULL);
  cpt_record_append (self, "links", link);
}

static gboolean
name_customer (CptFullCase *self, CptFact *fact, GError **error)
{
  if (!cpt_record_has (fact, "user-id"))
    return TRUE;
  if (cpt_record_has (self, "user-id") &&
      g_ascii_strcasecmp (cpt_record_get_text (self, "user-id"), cpt_record_get_text (fact, "user-id")) != 0)
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("A case has one customer, and these lines are about several."));
  cpt_record_set_text (self, "user-id", cpt_record_get_text (fact, "user-id"));
  if (cpt_record_has (fact, "customer-name"))
    cpt_record_set_text (self, "customer-name", cpt_record_get_text (fact, "customer-name"));
  return TRUE;
}

/* A card's title is in the plural, and may tell how far back it goes. */
static const char *
choose_subject (const CptLine *line)
{
  if (g_strcmp0 (line->source->case_kind, "payment-complaint") == 0)
    return C_ ("subject of a case", "Failed payment");
  return cpt_translate (line->source->title);
}

CptFullCase *
cpt_lines_propose_case (GPtrArray *lines, GError **error)
{
  const CptLine *first = lines->pdata[0];
  const char *kind = first->source->case_kind != NULL ? first->source->case_kind : "follow-up";
  g_autoptr (CptFullCase) self =
      g_object_new (CPT_TYPE_FULL_CASE, "kind", kind, "title", choose_subject (first), NULL);

  for (guint i = 0; i < lines->len; i++)
    {
      const CptLine *line = lines->pdata[i];

      if ((cpt_line_is_case (line) && !cpt_line_check_action (line, CPT_LINE_MAKE_CASE, error)) ||
          !name_customer (self, line->fact, error))
        return NULL;
      add_link (self, line);
    }
  return g_steal_pointer (&self);
}
