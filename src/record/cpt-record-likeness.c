#include "record/cpt-record-likeness.h"

#include <string.h>

#include "core/cpt-text.h"
#include "record/cpt-record-json.h"

#define NATIONAL_DIGITS 9
#define UUID_DIGITS 32

static char *
fold_text (gpointer record, const CptField *field)
{
  g_autofree char *folded = cpt_text_fold (cpt_record_get_text (record, field->name));
  g_autofree char *key = cpt_text_key (folded);

  if (field->kind == CPT_FIELD_PHONE && strlen (key) >= NATIONAL_DIGITS)
    return g_strdup (key + strlen (key) - NATIONAL_DIGITS);
  return cpt_text_compact (folded, field->kind == CPT_FIELD_EMAIL ? NULL : "-'");
}

static gboolean
is_cut_from (GDateTime *cut, GDateTime *whole)
{
  GTimeSpan lost = g_date_time_difference (whole, cut);
  gboolean is_midnight = g_date_time_get_hour (cut) == 0 && g_date_time_get_minute (cut) == 0;

  return lost >= 0 && lost < (is_midnight ? G_TIME_SPAN_DAY : G_TIME_SPAN_MINUTE);
}

static gboolean
records_are_like (gpointer reply, gpointer other, gboolean skips_omissions)
{
  CPT_FOR_EACH_FIELD (field, reply)
    if (field->path != NULL && (!skips_omissions || cpt_record_mentions (reply, field)) &&
        !cpt_record_field_is_like (reply, other, field, skips_omissions))
      return FALSE;
  return TRUE;
}

static gboolean
lists_are_like (GListModel *reply, GListModel *other, gboolean skips_omissions)
{
  g_autoptr (GPtrArray) items = cpt_record_list_to_array (reply);
  g_autoptr (GPtrArray) unmatched = cpt_record_list_to_array (other);

  for (guint i = 0; i < items->len; i++)
    {
      guint j = 0;

      while (j < unmatched->len && !records_are_like (items->pdata[i], unmatched->pdata[j], skips_omissions))
        j++;
      if (j == unmatched->len)
        return FALSE;
      g_ptr_array_remove_index (unmatched, j);
    }
  return unmatched->len == 0;
}

gboolean
cpt_record_field_is_like (gpointer reply, gpointer other, const CptField *field, gboolean skips_omissions)
{
  const char *name = field->name;

  if (cpt_record_field_equal (reply, other, name))
    return TRUE;
  if (!cpt_record_has (reply, name) || !cpt_record_has (other, name))
    return FALSE;
  if (field->kind == CPT_FIELD_INSTANT)
    return is_cut_from (cpt_record_get_instant (reply, name), cpt_record_get_instant (other, name));
  if (field->kind == CPT_FIELD_RECORD)
    return records_are_like (cpt_record_get_record (reply, name), cpt_record_get_record (other, name),
                             skips_omissions);
  if (field->kind == CPT_FIELD_LIST)
    return lists_are_like (cpt_record_get_list (reply, name), cpt_record_get_list (other, name),
                           skips_omissions);
  if (!cpt_field_holds_string (field))
    return FALSE;

  g_autofree char *a = fold_text (reply, field);
  g_autofree char *b = fold_text (other, field);
  return g_str_equal (a, b);
}

char *
cpt_id_fold (const char *id)
{
  g_autofree char *folded = cpt_text_fold (id);
  g_autofree char *bare = cpt_text_compact (folded, "-{}");

  if (strlen (bare) == UUID_DIGITS && strspn (bare, "0123456789abcdef") == UUID_DIGITS)
    return g_steal_pointer (&bare);
  return g_strdup (cpt_text_is_digits (folded) ? cpt_text_skip_zeros (folded) : folded);
}
