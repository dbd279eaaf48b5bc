#include "store/library/cpt-movement-keys.h"

#include <string.h>

#define DIGEST_LENGTH 20
#define WORDING_LENGTH 8
/* Between the key and the wording of an anchor. */
#define ALONE "/"
#define WITH_TWIN "+"

char *
cpt_movement_key_make (const char *identity, CptDate day, const CptMoney *amount, guint rank)
{
  g_autofree char *content = g_strdup_printf ("%s\n%s\n%" G_GINT64_FORMAT "\n%u", identity, amount->currency,
                                              amount->minor, (guint) amount->decimals);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, content, -1);

  return g_strdup_printf ("%08u-%.*s-%u", day, DIGEST_LENGTH, digest, rank);
}

gboolean
cpt_is_movement_key (const char *text)
{
  return g_regex_match_simple ("^[0-9]{8}-[0-9a-f]{" G_STRINGIFY (DIGEST_LENGTH) "}-[0-9]+$", text, 0, 0);
}

gboolean
cpt_movement_key_read (const char *key, CptDate *day, guint *rank)
{
  const char *last = strrchr (key, '-');

  *day = g_ascii_strtoull (key, NULL, 10);
  *rank = last != NULL ? g_ascii_strtoull (last + 1, NULL, 10) : 0;
  return cpt_date_is_valid (*day) && *rank > 0;
}

gboolean
cpt_library_movement_has_wording (CptLibraryMovement *movement, guint32 wording)
{
  g_autofree char *text = g_strdup_printf ("%08x", wording);

  return strstr (cpt_record_get_text (movement, "wordings"), text) != NULL;
}

char *
cpt_library_movement_dup_anchor (CptLibraryMovement *movement)
{
  return cpt_movement_anchor_make (cpt_record_get_text (movement, "key"),
                                   cpt_record_get_boolean (movement, "has-twin"),
                                   cpt_record_get_text (movement, "wordings"));
}

char *
cpt_movement_anchor_make (const char *key, gboolean has_twin, const char *wordings)
{
  return g_strdup_printf ("%s%s%.*s", key, has_twin ? WITH_TWIN : ALONE, WORDING_LENGTH, wordings);
}

gboolean
cpt_movement_anchor_fits (const char *anchor, gboolean has_twin, const char *wordings)
{
  const char *mark = strpbrk (anchor, ALONE WITH_TWIN);

  /* The only movement of its day and amount, then and now, is the same in any words. */
  return mark != NULL && ((*mark == *ALONE && !has_twin) || strstr (wordings, mark + 1) != NULL);
}
